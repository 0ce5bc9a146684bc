// The second tier: a full parse, to tell an author of a syntax error. It changes no verdict and is slow, so it has a budget.
import type { Codebase, SourceFile } from '../project/types.ts';
import { loadParser } from '../python/parser.ts';
import { readSource } from '../python/source.ts';
import type { Facts } from '../python/types.ts';
import { isInside } from '../support/paths.ts';
import type { Problem } from '../support/terms.ts';
import type { Sides } from './sides.ts';

const MOST_BYTES = 4 * 2 ** 20;
const SMALL_TREE_BYTES = 128 * 1024;
const SMALL_TREE_FILES = 100;

/** Has the grammar compile on another thread while git reads the files, where it will probably be needed. */
export function startParser({ head, base }: Sides): void {
  const isChanged = (path: string): boolean =>
    !base || !head.idOf(path) || head.idOf(path) !== base.idOf(path);
  const isLikely =
    (base || head.paths.length <= SMALL_TREE_FILES) &&
    head.paths.some((path) => path.endsWith('.py') && isChanged(path));
  // A failure shows where the parser is used.
  if (isLikely) loadParser().catch(() => undefined);
}

/** What a change touches. In an audit that is every file, which only a small tree is worth. */
export function filesToParse(head: Codebase, base: Codebase | undefined): SourceFile[] {
  const known = new Set<Facts>();
  for (const { facts } of base?.files.values() ?? []) known.add(facts);
  const changed = [...head.files.values()].filter(
    ({ path, facts }) => !known.has(facts) && isInside(path, head.focus),
  );
  let size = 0;
  return base || changed.every(({ path }) => (size += head.read(path)?.length ?? 0) <= SMALL_TREE_BYTES)
    ? changed
    : [];
}

export async function syntaxProblems(files: readonly SourceFile[], codebase: Codebase): Promise<Problem[]> {
  const wanted = files.filter(
    ({ path, facts, useOnly }) => !useOnly && !facts.fault && isInside(path, codebase.focus),
  );
  if (wanted.length === 0) return [];
  const { syntaxFault } = await import('../python/syntax.ts');
  const parser = await loadParser();
  const problems: Problem[] = [];
  let budget = MOST_BYTES;
  for (const { path } of wanted) {
    const bytes = budget > 0 ? codebase.read(path) : undefined;
    const source = bytes && readSource(path, bytes);
    if (!source || !('text' in source)) continue;
    budget -= source.text.length;
    const fault = syntaxFault(parser, source);
    if (fault) problems.push({ path, ...fault });
  }
  return problems;
}
