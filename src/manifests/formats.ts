import type { Source } from './draft.ts';
import { readPoetryLock } from './locks/poetry.ts';
import { readPixi } from './pixi.ts';
import { readPyproject } from './pyproject/index.ts';
import { readRequirements } from './requirements/index.ts';
import { isRequirementsFile } from './requirements/names.ts';
import type { Lock, Manifest } from './types.ts';

type Reading = Manifest | Lock | undefined;

export interface Format {
  kind: 'manifest' | 'lock';
  /** The file's name, or a test of its name and path. */
  name: string | ((name: string, path: string) => boolean);
  read(source: Source): Reading | Promise<Reading>;
}

export const REQUIREMENTS: Format = { kind: 'manifest', name: isRequirementsFile, read: readRequirements };

/** A new format is one file and one row. */
export const FORMATS: Format[] = [
  { kind: 'manifest', name: 'pyproject.toml', read: readPyproject },
  { kind: 'manifest', name: 'pixi.toml', read: readPixi },
  { kind: 'lock', name: 'poetry.lock', read: readPoetryLock },
  REQUIREMENTS,
];
