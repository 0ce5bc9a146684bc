// Folders that hold other people's code or a tool's output, wherever they are.
import { folderOf, foldersUp } from '../support/paths.ts';

const FOLDERS = String.raw`site-packages|dist-packages|node_modules|__pycache__|__pypackages__|[^/]*\.(?:egg-info|dist-info)|\.(?:git|hg|svn|venv|tox|nox|eggs|direnv|pixi|pdm-build|cache|ipynb_checkpoints|serverless|aws-sam|(?:mypy|pytest|ruff|uv)[_-]cache)`;
const SKIPPED_NAME = new RegExp(`^(?:${FOLDERS})$`);
const SKIPPED_PATH = new RegExp(`(?:^|/)(?:${FOLDERS})/`);
/** What marks a virtual or conda environment, whatever its folder is called. */
const ENVIRONMENT = /^(.+?)\/(?:pyvenv\.cfg$|conda-meta\/|(?:bin|Scripts)\/activate_this\.py$)/;

export function isSkippedFolder(name: string): boolean {
  return SKIPPED_NAME.test(name);
}

export function withoutSkipped<Listed extends { path: string }>(entries: readonly Listed[]): Listed[] {
  const environments = new Set<string>();
  for (const { path } of entries) {
    const folder = /pyvenv|conda-meta|activate_this/.test(path) && ENVIRONMENT.exec(path)?.[1];
    if (folder) environments.add(folder);
  }
  const inEnvironment = (path: string): boolean =>
    foldersUp(folderOf(path)).some((up) => environments.has(up));
  return entries.filter(
    ({ path }) => !SKIPPED_PATH.test(path) && !(environments.size > 0 && inEnvironment(path)),
  );
}
