// Chooses the commits to measure, without asking the engine. Prints rows of projects.tsv and recall.tsv.
import path from 'node:path';
import { readHistory } from './declared-later.ts';
import { git } from './history.ts';
import { PROJECTS } from './tables.ts';

const LENGTH = 150;

export async function select(clones: string): Promise<void> {
  for (const { name, since, tip } of PROJECTS) {
    const clone = path.join(clones, name);
    const { dependencyChanges, candidates } = await readHistory(clone, tip);
    console.log(`range\t${name}\t${await busiestRange(clone, tip, since, dependencyChanges)}`);
    for (const { module, introduced, by, declared } of candidates)
      console.log(['recall', name, module, introduced.slice(0, 10), by, declared.slice(0, 10)].join('\t'));
  }
}

/** The stretch with the most changes of dependencies that starts on or after `since`; the latest of equals. */
async function busiestRange(
  clone: string,
  tip: string,
  since: string,
  changes: Set<string>,
): Promise<string> {
  const log = await git(clone, 'log', '--first-parent', '--reverse', '--format=%H %cs', tip);
  const commits = [...log.matchAll(/^(\w+) (.+)$/gm)].map(([, id = '', date = '']) => ({ id, date }));
  let [start, most] = [1, 0];
  for (let at = 1; at + LENGTH <= commits.length; at++) {
    if (since !== '-' && (commits[at]?.date ?? '') < since) continue;
    const count = commits.slice(at, at + LENGTH).filter(({ id }) => changes.has(id)).length;
    if (count >= most) [start, most] = [at, count];
  }
  return [start - 1, start + LENGTH - 1].map((at) => commits[at]?.id.slice(0, 10)).join('..');
}
