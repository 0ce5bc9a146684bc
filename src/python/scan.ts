// The fast tier: a file's imports with their context, without a syntax tree.
import { readIgnoreComments } from '../support/ignore-comment.ts';
import type { Context } from '../support/terms.ts';
import { ContextReader, weaker } from './context.ts';
import { importFunctions, readDynamicImports } from './dynamic-import.ts';
import { type ImportedName, readImportStatement } from './import-statement.ts';
import { outline, type Statement } from './outline.ts';
import { lineEnd } from './strings.ts';
import { namesIn, type Token, tokenize } from './tokens.ts';
import type { Facts, Import, Source } from './types.ts';

interface Found {
  names: ImportedName[];
  offset: number;
  statement: Statement;
  /** What the statement itself does to the context: `lazy import`, a lambda, a conditional expression. */
  context: Context;
}

const MAIN_BLOCK = /^if[ (]+(?:__name__ *(?:==|in) *[([]?['"]__main__|['"]__main__['"] *== *__name__)/;
const LONGEST_COMMENT = 500;

export function scan(source: Source): Facts {
  const { text } = source;
  const { clauses, statements, fault } = outline(text, offsetsOf(text, 'import'));
  const found: Found[] = [];
  const others: Statement[] = [];
  for (const statement of statements) {
    const read = readImportStatement(text, statement.start, statement.end);
    if (!read) others.push(statement);
    else
      found.push({
        names: read.names,
        offset: statement.start,
        statement,
        context: read.lazy ? 'lazy' : 'required',
      });
  }
  const written = found.flatMap(({ names }) => names);
  const contexts = new ContextReader(text, clauses, written);
  const all = found.concat(findDynamic(text, others, written, contexts)).sort((a, b) => a.offset - b.offset);

  const facts: Facts = {
    imports: toImports(source, all, contexts),
    script:
      text.startsWith('#!') ||
      clauses.some(
        (at) => at.keyword === 'if' && !at.parent && MAIN_BLOCK.test(text.slice(at.start, at.colon)),
      ),
    editsPath:
      written.some(({ module }) => module === 'sys' || module === 'site') && editsPath(text, written),
    inlineMetadata: text.includes('/// script'),
    magics: source.magics ?? [],
  };
  if (fault) facts.fault = { line: lineCounter(source)(fault.offset), message: fault.message };
  if (fault?.fatal) facts.unread = true;
  return facts;
}

/** Every offset of `word`, ascending. */
export function offsetsOf(text: string, word: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) offsets.push(at);
  return offsets;
}

/** Gives the line of the file for ascending offsets. */
export function lineCounter({ text, fileLines }: Source): (offset: number) => number {
  let line = 1;
  let end = lineEnd(text, 0);
  return (offset) => {
    for (; end < offset; line += 1) end = lineEnd(text, end + 1);
    return fileLines?.[line - 1] ?? line;
  };
}

function editsPath(text: string, imports: readonly ImportedName[]): boolean {
  if (text.includes('sys.path') || text.includes('addsitedir')) return true;
  return imports.some(({ module, item, alias }) => module === 'sys' && (item === 'path' || (!item && alias)));
}

function findDynamic(
  text: string,
  statements: Statement[],
  written: ImportedName[],
  contexts: ContextReader,
): Found[] {
  const functions = importFunctions(written);
  // An alias such as `load` lacks the word that the first pass looked for.
  const alias = [...functions].find((name) => !name.includes('import'));
  const offsets = alias && [...offsetsOf(text, alias), ...offsetsOf(text, 'import')].sort((a, b) => a - b);
  return (offsets ? outline(text, offsets).statements : statements).flatMap((statement) => {
    if (!alias && !/import_module|__import__/.test(text.slice(statement.start, statement.end))) return [];
    const tokens = tokenize(text, statement.start, statement.end);
    const calls = readDynamicImports(tokens, functions);
    const context = calls.length > 0 ? expressionContext(tokens, contexts) : 'required';
    return calls.map(({ name, index }) => ({
      names: [name],
      offset: (tokens[index] as Token).start,
      statement,
      context,
    }));
  });
}

function expressionContext(tokens: Token[], contexts: ContextReader): Context {
  const names = namesIn(tokens).slice(1);
  if (names.some((name) => name === 'if' || name === 'and' || name === 'or')) return contexts.under(names);
  return names.includes('lambda') ? 'lazy' : 'required';
}

function toImports(source: Source, found: Found[], contexts: ContextReader): Import[] {
  const { text } = source;
  const lineAt = lineCounter(source);
  const hasIgnores = text.includes('importgate:') || text.includes('deptry:');
  const imports: Import[] = [];
  for (const { names, offset, statement, context: own } of found) {
    const line = lineAt(offset);
    const ignores = hasIgnores ? readIgnoreComments(withTrailingComment(text, offset, statement.end)) : [];
    for (const { module, item, alias, wildcard, level, dynamic } of names) {
      const context = weaker(own, contexts.of(module, offset, statement.clause));
      const entry: Import = { line, module, item, alias, wildcard, level, dynamic, context };
      if (ignores.length > 0) entry.ignores = ignores;
      imports.push(entry);
    }
  }
  return imports;
}

function withTrailingComment(text: string, start: number, end: number): string {
  const rest = text.slice(end, end + LONGEST_COMMENT);
  return text.slice(start, Math.min(end, start + 100 * LONGEST_COMMENT)) + rest.slice(0, lineEnd(rest, 0));
}
