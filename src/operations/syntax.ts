// The second tier: a full parse of the files that a change touches, to tell their author of a syntax error.
import type { Codebase, SourceFile } from '../project/types.ts';
import { readSource } from '../python/source.ts';
import { isInside } from '../support/paths.ts';
import type { Problem } from '../support/terms.ts';

/** A parse changes no verdict, so a huge change is parsed only this far. */
const MOST_BYTES = 4 * 2 ** 20;

export function changedFiles(head: Codebase, base: Codebase): SourceFile[] {
  const known = new Set([...base.files.values()].map(({ facts }) => facts));
  return [...head.files.values()].filter(({ facts }) => !known.has(facts));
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
