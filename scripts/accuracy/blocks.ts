// Counts the blocks in the replayed ranges by their label.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { blockingFindings, type Replayed } from './history.ts';
import { LABEL_NAMES, labelOf, PROJECTS } from './tables.ts';

const COLUMNS = ['commits', 'touch imports', 'no verdict', ...LABEL_NAMES] as const;
type Counts = Record<(typeof COLUMNS)[number], number>;

/** A project whose replay is in `results` is not replayed again, so that new labels cost no time. */
export function blocks(clones: string, results: string): void {
  const rows: Record<string, Counts> = {};
  const sums: Record<string, Counts> = {};
  for (const { name, set, range } of PROJECTS) {
    const file = path.join(results, `${name.replace('/', '+')}.jsonl`);
    if (!fs.existsSync(file)) {
      const args = [path.join(import.meta.dirname, '../replay.ts'), path.join(clones, name), range, '--json'];
      fs.mkdirSync(results, { recursive: true });
      fs.writeFileSync(file, execFileSync(process.execPath, args, { maxBuffer: Infinity }));
    }
    const tallies = [(rows[name] = noCounts()), (sums[set] ??= noCounts()), (sums.all ??= noCounts())];
    for (const line of fs.readFileSync(file, 'utf8').trimEnd().split('\n'))
      for (const column of columnsOf(name, JSON.parse(line))) for (const tally of tallies) tally[column]++;
  }
  console.table({ ...rows, ...sums });
}

function noCounts(): Counts {
  return Object.fromEntries(COLUMNS.map((column) => [column, 0])) as Counts;
}

function* columnsOf(project: string, replayed: Replayed): Generator<keyof Counts> {
  yield 'commits';
  if (replayed.touches_imports) yield 'touch imports';
  if (replayed.verdict === 'none') yield 'no verdict';
  if (replayed.verdict !== 'blocked') return;
  const modules = blockingFindings(replayed.report).map((finding) => finding.module ?? finding.package ?? '');
  yield labelOf(project, replayed.commit, modules);
}
