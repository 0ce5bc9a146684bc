// Who imports a file. Only imports that spell its name are resolved, so that one question stays cheap.
import type { Import } from '../python/types.ts';
import { getOrCreate } from '../support/collections.ts';
import { folderOf, isInside, nameOf } from '../support/paths.ts';
import type { Codebase, Project, SourceFile } from './types.ts';

export interface Importer {
  file: SourceFile;
  imported: Import;
}

const indexes = new WeakMap<Project, Map<string, Importer[]>>();
const guarding = new WeakMap<Project, boolean>();

/** In the runtime code of the file's own project. A package is imported by whatever imports anything in it from outside. */
export function importersOf({ path, project }: SourceFile, codebase: Codebase): Importer[] {
  const isPackage = nameOf(path).startsWith('__init__.');
  const stem = isPackage ? folderOf(path) : path.replace(/\.\w+$/, '');
  const candidates = getOrCreate(indexes, project, () => indexOf(project, codebase)).get(nameOf(stem)) ?? [];
  return candidates.filter(({ file, imported: { module, item, level } }) => {
    if (file.path === path || (isPackage && isInside(file.path, stem))) return false;
    const member =
      item === null ? undefined : codebase.locate(file, module ? `${module}.${item}` : item, level);
    const target = (member ?? codebase.locate(file, module, level))?.path;
    return target !== undefined && (target === path || (isPackage && isInside(target, stem)));
  });
}

function indexOf({ files }: Project, codebase: Codebase): Map<string, Importer[]> {
  const index = new Map<string, Importer[]>();
  const add = (name: string, importer: Importer): unknown =>
    index.get(name)?.push(importer) ?? index.set(name, [importer]);
  for (const file of files) {
    for (const imported of file.role === 'runtime' ? file.imports : []) {
      if (codebase.resolve(file, imported).kind !== 'local') continue;
      const importer = { file, imported };
      for (const name of imported.module.split('.')) add(name, importer);
      if (imported.item !== null) add(imported.item, importer);
    }
  }
  return index;
}

/** Whether any of the project's runtime code imports its own modules under a guard. */
export function guardsOwnModules(project: Project, codebase: Codebase): boolean {
  const isGuardedLocal = (file: SourceFile, imported: Import): boolean =>
    imported.context === 'guarded' && codebase.resolve(file, imported).kind === 'local';
  return getOrCreate(guarding, project, () =>
    project.files.some(
      (file) => file.role === 'runtime' && file.imports.some((it) => isGuardedLocal(file, it)),
    ),
  );
}
