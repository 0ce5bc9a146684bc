// Use that follows from the use of other packages.
import { usualDependencies } from '../../packages/pins.ts';
import { describes, stubSubject } from '../../packages/uses/uses.ts';
import { groupBy } from '../../support/collections.ts';
import { frozenFiles } from '../frozen.ts';
import type { Project, ProjectPackages } from '../types.ts';
import type { Evidence } from './types.ts';

/** All that `used` packages need at any depth, each with one package that needs it. */
export function neededBy(
  used: Iterable<string>,
  project: Project,
  packages: ProjectPackages,
): Map<string, string> {
  const declared = groupBy(project.declarations, (declaration) => declaration.package);
  const extrasOf = (pkg: string): string[] => declared.get(pkg)?.flatMap(({ extras }) => extras) ?? [];
  // A frozen environment no longer says which extras were asked for.
  const isFrozen = frozenFiles(project).size > 0;
  const needed = new Map<string, string>();
  const queue = [...used].map((pkg) => ({ package: pkg, extras: [] as string[] }));
  const seen = new Set<string>();
  for (const { package: pkg, extras: asked } of queue) {
    const key = `${pkg}[${asked.join()}]`;
    if (seen.has(key)) continue;
    seen.add(key);
    const own = extrasOf(pkg);
    const proven = packages.needs(pkg, [...asked, ...own]);
    const assumed = [...usualDependencies(pkg, isFrozen || own.length > 0), ...own];
    for (const need of [...proven, ...assumed.map((name) => ({ package: name, extras: [] }))]) {
      if (need.package !== pkg && !needed.has(need.package)) needed.set(need.package, pkg);
      queue.push(need);
    }
  }
  return needed;
}

export function impliedUse(
  pkg: string,
  used: ReadonlySet<string>,
  needed: ReadonlyMap<string, string>,
): Evidence | undefined {
  const subject = stubSubject(pkg) && [...used].find((other) => describes(pkg, other));
  if (subject) return { kind: 'stub', detail: `type stubs for ${subject}` };
  const user = needed.get(pkg);
  return user === undefined ? undefined : { kind: 'pin', detail: `needed by ${user}` };
}
