// The second tier: a full parse, to tell an author of a syntax error. It changes no verdict and is slow, so it has a budget.
import type { Codebase, SourceFile } from '../project/types.ts';
import { readSource } from '../python/source.ts';
import type { Facts } from '../python/types.ts';
import { isInside } from '../support/paths.ts';
import type { Problem } from '../support/terms.ts';

const MOST_BYTES = 4 * 2 ** 20;
const SMALL_TREE_BYTES = 128 * 1024;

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
  const [{ loadParser }, { syntaxFault }] = await Promise.all([
    import('../python/parser.ts'),
    import('../python/syntax.ts'),
  ]);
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
