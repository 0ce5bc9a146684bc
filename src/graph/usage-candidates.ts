// Narrows a search for usages to the files and names that can matter, without parsing anything.
import type { Codebase, SourceFile } from '../project/types.ts';
import { headOf, mentionsOf } from '../python/symbols/mentions.ts';
import type { Import } from '../python/types.ts';
import { getOrCreate } from '../support/collections.ts';
import { topLevel } from '../support/names.ts';
import { importedModule, sourceOf } from './modules.ts';

export interface Candidates {
  files: SourceFile[];
  /** The names of which a usage in this file must hold one. Undefined where a wildcard import hides them. */
  namesIn(path: string): ReadonlySet<string> | undefined;
}

interface LocalImport {
  file: SourceFile;
  imported: Import;
}

/** `seeds` are the imports that name the subject themselves. */
export function findCandidates(
  codebase: Codebase,
  files: readonly SourceFile[],
  seeds: ReadonlyMap<SourceFile, readonly Import[]>,
): Candidates {
  const local = files.flatMap((file) =>
    file.imports.flatMap((imported) =>
      codebase.resolve(file, imported).kind === 'local' ? [{ file, imported }] : [],
    ),
  );
  const names = new Set([...seeds.values()].flat().flatMap((imported) => boundName(imported) ?? []));
  const open = new Set<string>();
  for (const [{ path }, imports] of seeds)
    if (imports.some(({ wildcard, dynamic }) => wildcard || dynamic)) open.add(path);
  spreadOpen(codebase, local, open, names);
  spreadAliases(local, names);

  const importsOf = new Map<SourceFile, Import[]>();
  for (const { file, imported } of local) getOrCreate(importsOf, file, () => []).push(imported);
  const matters = (file: SourceFile): boolean =>
    seeds.has(file) || open.has(file.path) || takesName(codebase, file, importsOf.get(file) ?? [], names);
  return {
    files: seeds.size > 0 ? files.filter(matters) : [],
    namesIn: (path) => (open.has(path) ? undefined : names),
  };
}

function boundName({ module, item, alias, wildcard, dynamic }: Import): string | undefined {
  return wildcard || dynamic ? undefined : (alias ?? item ?? topLevel(module));
}

/** Any name of an open file may be the subject's. So may any that a file takes from it, by name or wholesale. */
function spreadOpen(codebase: Codebase, local: LocalImport[], open: Set<string>, names: Set<string>): void {
  if (open.size === 0) return;
  const importers = new Map<string | undefined, LocalImport[]>();
  for (const one of local)
    getOrCreate(importers, importedModule(codebase, one.file, one.imported)?.path, () => []).push(one);
  for (const path of open) {
    // It can be reached as an attribute of its package.
    const own = codebase.files.get(path);
    if (own) names.add(codebase.moduleName(own).split('.').at(-1) ?? '');
    for (const { file, imported } of importers.get(path) ?? []) {
      if (imported.wildcard || imported.dynamic) open.add(file.path);
      else if (imported.item ?? imported.alias) names.add(imported.item ?? imported.alias ?? '');
    }
  }
}

function spreadAliases(local: LocalImport[], names: Set<string>): void {
  const aliases = new Map<string, Set<string>>();
  for (const { item, alias } of local.map(({ imported }) => imported))
    if (item && alias) getOrCreate(aliases, item, () => new Set()).add(alias);
  for (const name of names) for (const alias of aliases.get(name) ?? []) names.add(alias);
}

/** Whether a file may get one of the names from another: by importing it, or as an attribute of a module. */
function takesName(codebase: Codebase, file: SourceFile, imports: Import[], names: Set<string>): boolean {
  if (imports.length === 0) return false;
  if (imports.some(({ item }) => item !== null && names.has(item))) return true;
  const anyHead = imports.some(({ wildcard, dynamic }) => wildcard || dynamic);
  const heads = new Set(imports.map(boundName));
  const text = sourceOf(codebase, file.path)?.text ?? '';
  return mentionsOf(text, names).some((offset) => anyHead || heads.has(headOf(text, offset)));
}
