// What a change does to declarations and lock files.
import type { Declaration, LockedPackage } from '../manifests/types.ts';
import type { Codebase, Project } from '../project/types.ts';
import { usageOf } from '../project/usage.ts';
import type { Change, FirstImport } from '../results/check.ts';
import { compareText, groupBy, unique } from '../support/collections.ts';
import { type Location, SCOPES } from '../support/terms.ts';
import type { Moves } from './moves.ts';
import { projectsToJudge } from './occurrences.ts';

/** What a project says of one package. */
interface Entry {
  /** The widest scope first. */
  declarations: Declaration[];
  locked: LockedPackage[];
}

const NOTHING: Entry = { declarations: [], locked: [] };

export function findChanges(
  base: Codebase,
  head: Codebase,
  moves: Moves,
): { changes: Change[]; first_imports: FirstImport[] } {
  const isReported = ({ standing }: Project): boolean => standing !== 'fixture';
  const pairs = projectsToJudge(head)
    .filter(isReported)
    .map((after) => ({ before: moves.counterpartOf(after), after }));
  const kept = new Set(pairs.map(({ before }) => before));
  const removed = projectsToJudge(base).filter((project) => isReported(project) && !kept.has(project));
  const changes: Change[] = [];
  const firstImports: FirstImport[] = [];
  const sharedLocks = new Set<string>();

  for (const { before, after } of [
    ...pairs,
    ...removed.map((project) => ({ before: project, after: undefined })),
  ]) {
    const project = after ?? before;
    // Nothing is known of what a broken manifest declares.
    if (!project || before?.gap?.broken || after?.gap?.broken) continue;
    const [was, is] = [entriesOf(before), entriesOf(after)];
    const locksCompare = [base, head].every(
      ({ rejected }) =>
        !rejected.some(({ path }) =>
          [before, after].some((it) => it?.locks.some((lock) => lock.path === path)),
        ),
    );
    for (const pkg of unique([...is.keys(), ...was.keys()]).sort(compareText)) {
      const [old, now] = [was.get(pkg) ?? NOTHING, is.get(pkg) ?? NOTHING];
      const change =
        directChange(old, now) ?? (locksCompare && !project.workspace ? lockChange(old, now) : undefined);
      if (change?.direct && project.workspace) sharedLocks.add(`${project.workspace.id}\0${pkg}`);
      const firstUse = after && firstImportOf(now, head);
      if (change) changes.push({ ...change, project: project.id, package: pkg });
      const added = change?.direct && change.change === 'added' && changes.at(-1);
      if (added && after)
        Object.assign(added, firstUse && { first_use: firstUse }, {
          brings: brought(pkg, now, was, after, head),
        });
      const [declaration] = now.declarations;
      if (!added && declaration && firstUse && !firstImportOf(old, base)) {
        firstImports.push({
          project: project.id,
          package: pkg,
          version: versionOf(now),
          scope: declaration.scope,
          first_use: firstUse,
        });
      }
    }
  }
  return {
    changes: changes
      .filter((it) => it.direct || !sharedLocks.has(`${it.project}\0${it.package}`))
      .map(({ change, project, package: pkg, ...rest }) => ({ change, project, package: pkg, ...rest })),
    first_imports: firstImports,
  };
}

function entriesOf(project: Project | undefined): Map<string, Entry> {
  const listed =
    project?.declarations.filter(({ section, dialect }) => section !== 'build' && dialect !== 'lock') ?? [];
  const declared = groupBy(
    listed.sort((a, b) => SCOPES.indexOf(a.scope) - SCOPES.indexOf(b.scope)),
    (it) => it.package,
  );
  const inLocks =
    project?.locks.flatMap(({ packages }) => packages).filter((it) => it.package !== project.name) ?? [];
  const locked = groupBy(inLocks, (it) => it.package);
  const names = unique([...declared.keys(), ...locked.keys()]).filter((pkg) => pkg !== null);
  return new Map(
    names.map((pkg) => [pkg, { declarations: declared.get(pkg) ?? [], locked: locked.get(pkg) ?? [] }]),
  );
}

type Difference = Omit<Change, 'project' | 'package'>;

function directChange(old: Entry, now: Entry): Difference | undefined {
  const [[was], [is]] = [old.declarations, now.declarations];
  const place = is ?? was;
  if (!place || termsOf(old) === termsOf(now)) return undefined;
  // Where the range changed and the locked version did not, the ranges are what tells.
  const versions =
    was && is && versionOf(old) === versionOf(now) && rangeOf(old) !== rangeOf(now) ? rangeOf : versionOf;
  return {
    change: was ? (is ? 'updated' : 'removed') : 'added',
    direct: true,
    version: is ? versions(now) : null,
    previous_version: was ? versions(old) : null,
    scope: place.scope,
    ...(was && is && was.scope !== is.scope && { previous_scope: was.scope }),
    location: locationOf(place),
  };
}

function lockChange(old: Entry, now: Entry): Difference | undefined {
  const [[was], [is]] = [old.locked, now.locked];
  const place = is ?? was;
  if (!place || (was && is && lockedVersion(old) === lockedVersion(now))) return undefined;
  return {
    change: was ? (is ? 'updated' : 'removed') : 'added',
    direct: false,
    version: lockedVersion(now),
    previous_version: lockedVersion(old),
    scope: null,
    location: locationOf(place),
  };
}

/** All that the declarations ask for, apart from how and where it is written. */
function termsOf({ declarations }: Entry): string {
  const terms = declarations.map(({ specifier, extras, marker = '', url = '', folder, scope }) => {
    const range = specifier
      .replace(/[\s()*]+$|[\s()]/g, '')
      .split(',')
      .sort()
      .join();
    return [
      range,
      extras.toSorted().join(),
      marker.replace(/[\s"']/g, ''),
      url,
      folder !== undefined,
      scope,
    ].join('\0');
  });
  return unique(terms).sort().join('\n');
}

function lockedVersion({ locked }: Entry): string | null {
  return (
    unique(locked.flatMap(({ version }) => version ?? []))
      .sort()
      .join(', ') || null
  );
}

function rangeOf({ declarations }: Entry): string | null {
  return declarations.find(({ specifier }) => specifier)?.specifier.replace(/^==\s*(?=[\w.]+$)/, '') ?? null;
}

function versionOf(entry: Entry): string | null {
  return lockedVersion(entry) ?? rangeOf(entry);
}

function firstImportOf({ declarations }: Entry, codebase: Codebase): Location | undefined {
  const { byDeclaration } = usageOf(codebase);
  const sites = declarations.map((it) => byDeclaration.get(it)).find(Boolean);
  const site = sites?.find(({ file }) => file.role === 'runtime' && !file.useOnly) ?? sites?.[0];
  return site && { path: site.file.path, line: site.imported.line };
}

/** The packages that a new declaration needs, and that the lock file did not hold before. */
function brought(
  pkg: string,
  now: Entry,
  was: Map<string, Entry>,
  project: Project,
  codebase: Codebase,
): string[] {
  const packages = codebase.packagesOf(project);
  const seen = new Set([pkg, project.name]);
  const queue = [{ package: pkg, extras: now.declarations.flatMap(({ extras }) => extras) }];
  for (const { package: name, extras } of queue) {
    for (const need of packages.needs(name, extras)) {
      if (!seen.has(need.package) && !was.get(need.package)?.locked.length) queue.push(need);
      seen.add(need.package);
    }
  }
  return now.locked.length > 0
    ? queue
        .slice(1)
        .map((need) => need.package)
        .sort(compareText)
    : [];
}

function locationOf({ path, line }: Location): Location {
  return { path, line };
}
