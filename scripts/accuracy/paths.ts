// Plain rules for paths, kept apart from the engine's so that they favour no tool.
export const MANIFEST =
  /requirements.*\.(txt|in)$|(^|\/)(pyproject\.toml|setup\.(py|cfg)|Pipfile|environment\.ya?ml)$/;
export const DEV_CODE =
  /(^|\/)(tests?|testing|docs?|examples?|notebooks|benchmarks?|scripts|tools|\.[^/]+)\/|(^|\/)(test_[^/]*|[^/]*_test|tests|conftest|noxfile)\.py$/;
