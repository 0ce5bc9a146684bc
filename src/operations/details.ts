// What a reviewer wants to know of a new dependency: what it is used for, and whether its code can run.
import type { Codebase, Project } from '../project/types.ts';
import type { Change, CheckReport, FirstImport } from '../results/check.ts';
import { groupBy } from '../support/collections.ts';
import { messageOf } from '../support/errors.ts';
import type { SourceOptions } from './options.ts';

/** To tell what is used takes a full parse of each importing file. A change with more new packages is a migration. */
const MOST_DESCRIBED = 25;

export async function addUsage(report: CheckReport, codebase: Codebase): Promise<void> {
  const added = report.changes.filter(({ change, direct }) => change === 'added' && direct);
  const entries: (Change | FirstImport)[] = [...added, ...report.first_imports];
  for (const entry of entries.filter(({ first_use }) => first_use).slice(0, MOST_DESCRIBED)) {
    const { packageUsage } = await import('../graph/package-usage.ts');
    entry.usage = await packageUsage(codebase, projectOf(entry, codebase), entry.package);
  }
  const unimported = groupBy(
    added.filter(({ first_use }) => !first_use),
    (change) => projectOf(change, codebase),
  );
  for (const [project, changes] of unimported) {
    const { findEvidence } = await import('../project/evidence.ts');
    const evidence = await findEvidence(
      codebase,
      project,
      changes.map((change) => change.package),
    );
    for (const change of changes) {
      const location = evidence.get(change.package)?.find((it) => it.location)?.location;
      if (location) change.first_use = location;
    }
  }
}

export async function addReach(
  report: CheckReport,
  codebase: Codebase,
  options: SourceOptions,
): Promise<void> {
  const added = groupBy(
    report.changes.filter(({ change }) => change === 'added'),
    (change) => projectOf(change, codebase),
  );
  const [{ openSource }, { reachStatuses }] = await Promise.all([
    import('../metadata/source.ts'),
    import('../reach/statuses.ts'),
  ]);
  const source = await openSource(options);
  for (const [project, changes] of added) {
    if (!source || project.locks.length === 0) continue;
    try {
      const statuses = await reachStatuses(codebase, project, source);
      for (const change of changes)
        Object.assign(change, statuses.has(change.package) && { reach: statuses.get(change.package) });
    } catch (error) {
      report.notices.push({
        kind: 'source-failed',
        message: `What new packages reach could not be worked out: ${messageOf(error)}`,
      });
    }
  }
}

function projectOf({ project: id }: { project: string }, { projects }: Codebase): Project {
  return projects.find((project) => project.id === id) as Project;
}
