import { groupBy, lazy } from '../../support/collections.ts';
import { normalizeName } from '../../support/names.ts';
import { folderOf } from '../../support/paths.ts';
import type { Source } from '../draft.ts';
import type { Field } from '../field.ts';
import { originOfTable } from '../installable.ts';
import { leadingRequirement } from '../requirement.ts';
import { scopeOfGroup } from '../scope.ts';
import type { Lock, Requirement } from '../types.ts';
import { hashesOf, lockedPackage, pyprojectBeside, readTomlLock, wholeEntries } from './toml-lock.ts';

export function readPdmLock(source: Source): Lock {
  const { path } = source;
  const lock = readTomlLock(source);
  const wholeEntry = wholeEntries(lock, 'package');
  // Old versions of the format keep all archives in one table, by name and version.
  const oldFiles = lazy(() => lock.whole()?.get('metadata', 'files'));
  const entries = lock.root.get('package').items();
  const nameOf = (entry: Field): string => normalizeName(entry.get('name').string());
  const extrasOf = (entry: Field): string[] => entry.get('extras').texts().map(normalizeName);
  // A package that is asked for with extras has a second entry, which holds what they add.
  const withExtras = groupBy(
    entries.filter((entry) => extrasOf(entry).length > 0),
    nameOf,
  );
  const plain = new Set(entries.filter((entry) => extrasOf(entry).length === 0).map(nameOf));

  const packages = entries.flatMap((entry, index) => {
    const name = nameOf(entry);
    if (extrasOf(entry).length > 0 && plain.has(name)) return [];
    const extraDependencies = new Map<string, Requirement[]>();
    for (const variant of withExtras.get(name)?.slice(0, 100) ?? []) {
      const added = edgesOf(variant).filter((edge) => edge.package !== name);
      for (const extra of extrasOf(variant)) {
        // An entry for one extra alone says most exactly what that extra adds.
        if (extrasOf(variant).length === 1 || !extraDependencies.has(extra))
          extraDependencies.set(extra, added);
      }
    }
    const groups = entry.get('groups').texts();
    return lockedPackage(path, entry, originOfTable(entry, folderOf(path)), {
      dependencies: extrasOf(entry).length > 0 ? [] : edgesOf(entry),
      extraDependencies,
      dev: groups.length > 0 && groups.every((group) => scopeOfGroup(group) === 'dev'),
      hashes: () =>
        hashesOf(wholeEntry(index)?.get('files'), oldFiles()?.get(`${name} ${entry.get('version').text}`)),
    });
  });

  const metadata = lock.root.get('metadata');
  const groups = metadata.get('groups').texts().map(normalizeName);
  const python = metadata.get('targets').oneOrMany()[0]?.get('requires_python').text;
  return {
    kind: 'lock',
    path,
    tool: 'pdm',
    packages,
    edges: 'exact',
    sources: [pyprojectBeside(path)],
    covers: ({ dialect, section, group = 'default', marker }) =>
      marker === undefined &&
      section !== 'build' &&
      ['pep621', 'pep735', 'pdm'].includes(dialect) &&
      (groups.length > 0 ? groups.includes(normalizeName(group)) : dialect !== 'pep735'),
    ...(python && { python }),
  };
}

function edgesOf(entry: Field): Requirement[] {
  return entry
    .get('dependencies')
    .texts()
    .flatMap((written) => leadingRequirement(written.replace(/^-e .*#egg=/, '')) ?? []);
}
