// The fast tier: a file's imports with their context, without a syntax tree.
import { type IgnoreComment, readIgnoreComments } from '../support/ignore-comment.ts';
import type { Context } from '../support/terms.ts';
import { Bindings, type PlacedImport } from './bindings.ts';
import { ContextReader, weaker } from './context.ts';
import { importFunctions, readDynamicImports } from './dynamic-import.ts';
import { readImportStatement } from './import-statement.ts';
import { outline, type Statement } from './outline.ts';
import type { Flaw } from './statement-end.ts';
import { lineEnd } from './strings.ts';
import { namesIn, type Token, tokenize } from './tokens.ts';
import type { Facts, Import, Source } from './types.ts';

/** An import statement, or a call that imports. */
interface Found extends PlacedImport {
  start: number;
  end: number;
  /** Set by `lazy import`, or a lambda. */
  deferred: boolean;
  /** For a call in a conditional expression, the names of its statement. */
  condition: string[] | undefined;
}

/** What one pass over the text has found. */
interface Pass {
  found: Found[];
  /** The number of names in `found`. */
  count: number;
  /** Statements that mention importing and are no import statement. */
  others: Statement[];
  assignments: Statement[];
  flaw: Flaw | undefined;
}

/** Past these, the rest of a file's imports are not read. */
const MOST_IMPORTS = 100_000;
const LONGEST_STATEMENT = 1_000_000;

const MAIN_BLOCK = /^if[ (]+(?:__name__ *(?:==|in) *[([]?['"]__main__|['"]__main__['"] *== *__name__)/m;
const IMPORT_WORD = /(?<=(?:^|\W)i)mport(?:_module)?\b|(?<=__i)mport__/y;
const LONGEST_CONDITION = 100;
const LONGEST_COMMENT = 500;
const MOST_ALIASES = 4;

export function scan(source: Source): Facts {
  const { text } = source;
  const pass = findImports(text);
  const { flaw } = pass;
  const imports = toImports(source, pass);
  const facts: Facts = {
    imports,
    // A search is faster the rarer its first letter is.
    script: text.startsWith('#!') || (text.includes('main__') && MAIN_BLOCK.test(text)),
    editsPath: editsPath(text, imports),
    inlineMetadata: text.includes('/// script'),
    magics: source.magics ?? [],
  };
  const fault = flaw ? { line: lineCounter(source)(flaw.offset), message: flaw.message } : source.fault;
  if (fault) facts.fault = fault;
  if (flaw?.fatal || source.fault) facts.unread = true;
  return facts;
}

function findImports(text: string): Pass {
  const offsets = importOffsets(text);
  let pass = readStatements(text, offsets);
  const aliases = functionAliases(pass.found);
  if (aliases.length > 0) {
    const more = aliases.flatMap((alias) => offsetsOf(text, alias));
    pass = readStatements(
      text,
      offsets.concat(more).sort((a, b) => a - b),
    );
  }
  const callees = ['import_module', '__import__', ...aliases];
  const calling = pass.others.filter(({ start, end }) =>
    callees.some((name) => text.slice(start, end).includes(name)),
  );
  if (calling.length === 0) return pass;

  const functions = importFunctions(pass.found.flatMap(({ names }) => names));
  for (const statement of calling) {
    if (!fits(pass, statement)) break;
    for (const call of readCalls(text, statement, functions)) add(pass, call);
  }
  pass.found.sort((a, b) => a.start - b.start);
  return pass;
}

/** Where `import`, `import_module` and `__import__` stand, in code or not. */
function importOffsets(text: string): number[] {
  return offsetsOf(text, 'mport').filter((offset) => {
    IMPORT_WORD.lastIndex = offset;
    return IMPORT_WORD.test(text);
  });
}

function offsetsOf(text: string, word: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) offsets.push(at);
  return offsets;
}

/** Names such as `load` in `from importlib import import_module as load`. */
function functionAliases(found: readonly Found[]): string[] {
  const aliases = new Set<string>();
  for (const { names } of found) {
    if (names[0]?.module !== 'importlib') continue;
    for (const { item, alias } of names) {
      if (item === 'import_module' && alias && aliases.size < MOST_ALIASES) aliases.add(alias);
    }
  }
  return [...aliases];
}

function readStatements(text: string, offsets: readonly number[]): Pass {
  const { statements, assignments, flaw } = outline(text, offsets);
  const pass: Pass = { found: [], count: 0, others: [], assignments, flaw };
  for (const statement of statements) {
    const { start, end } = statement;
    const read = readImportStatement(text, start, Math.min(end, start + LONGEST_STATEMENT));
    if (!read) pass.others.push(statement);
    else if (!fits(pass, statement)) break;
    else add(pass, { names: read.names, statement, start, end, deferred: read.lazy, condition: undefined });
  }
  return pass;
}

function add(pass: Pass, found: Found): void {
  pass.found.push(found);
  pass.count += found.names.length;
}

/** Whether the statement may be read. If not, the pass says why. */
function fits(pass: Pass, { start, end }: Statement): boolean {
  if (pass.count < MOST_IMPORTS && end - start <= LONGEST_STATEMENT) return true;
  const message =
    pass.count < MOST_IMPORTS
      ? `a statement that imports is longer than ${LONGEST_STATEMENT} characters`
      : `it has more than ${MOST_IMPORTS} imports`;
  pass.flaw = { offset: start, message, fatal: true };
  return false;
}

function readCalls(text: string, statement: Statement, functions: ReadonlySet<string>): Found[] {
  const tokens = tokenize(text, statement.start, statement.end);
  const calls = readDynamicImports(tokens, functions);
  const names = namesIn(tokens);
  // In the header of an `if`, the keyword makes no condition of what follows.
  const isConditional = names.some((name, at) => at > 0 && /^(?:if|and|or)$/.test(name));
  const condition = isConditional ? names.slice(0, LONGEST_CONDITION) : undefined;
  const lambda = tokens.findIndex((token) => token.kind === 'name' && token.text === 'lambda');
  return calls.map(({ name, index, close }) => ({
    names: [name],
    statement,
    start: (tokens[index] as Token).start,
    // A formatter may move the comment of a lone call to the end of its statement.
    end: calls.length === 1 ? statement.end : (tokens[close] as Token).start,
    deferred: lambda >= 0 && lambda < index,
    condition,
  }));
}

function toImports(source: Source, { found, assignments }: Pass): Import[] {
  const { text } = source;
  const lineAt = lineCounter(source);
  const imports: Import[] = [];
  let contexts: ContextReader | undefined;
  for (const { names, statement, start, end, deferred, condition } of found) {
    const line = lineAt(start);
    const ignores = ignoresOn(text, start, end);
    let own: Context = deferred ? 'lazy' : 'required';
    if (condition || statement.parent || statement.passed) {
      contexts ??= new ContextReader(text, new Bindings(text, found, assignments));
      if (condition) own = contexts.under(condition, statement);
    }
    for (const { module, item, alias, wildcard, level, dynamic } of names) {
      const context = contexts ? weaker(own, contexts.of(module, statement)) : own;
      const entry: Import = { line, module, item, alias, wildcard, level, dynamic, context };
      if (ignores) entry.ignores = ignores;
      imports.push(entry);
    }
  }
  return imports;
}

/** The ignore comments between `start` and the end of the line that `end` is on. */
function ignoresOn(text: string, start: number, end: number): IgnoreComment[] | undefined {
  const rest = text[end] === '\n' ? 0 : lineEnd(text.slice(end, end + LONGEST_COMMENT), 0);
  const lines = text.slice(start, end + rest);
  const ignores = lines.includes('#') ? readIgnoreComments(lines) : undefined;
  return ignores?.length ? ignores : undefined;
}

/** Gives the line of the file for ascending offsets. */
function lineCounter({ text, fileLines }: Source): (offset: number) => number {
  let line = 1;
  let end = lineEnd(text, 0);
  return (offset) => {
    for (; end >= 0 && end < offset; line += 1) end = text.indexOf('\n', end + 1);
    return fileLines?.[line - 1] ?? line;
  };
}

function editsPath(text: string, imports: readonly Import[]): boolean {
  for (const { module, item, alias, wildcard } of imports) {
    if (module === 'sys' && (item === 'path' || wildcard || (!item && alias))) return true;
    if (module === 'site' && text.includes('addsitedir')) return true;
  }
  return text.includes('ys.pat') && text.includes('sys.path');
}
