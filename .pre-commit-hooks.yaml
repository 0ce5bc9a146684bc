# The check reads the index itself, and a commit that only deletes files can break an import too.
# So neither hook takes file names, and both always run.
- id: importgate
  name: importgate
  description: Blocks a commit that imports a Python package it does not declare.
  entry: importgate check --staged
  language: node
  pass_filenames: false
  always_run: true
  stages: [pre-commit]
  minimum_pre_commit_version: 3.2.0

- id: importgate-system
  name: importgate
  description: The same check, with the importgate that is on the PATH.
  entry: importgate check --staged
  language: system
  pass_filenames: false
  always_run: true
  stages: [pre-commit]
  minimum_pre_commit_version: 3.2.0
