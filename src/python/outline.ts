// The fast tier's one pass over a file: statements and the blocks around them, without a syntax tree.
import { LIMITS } from '../support/limits.ts';
import { isNameCharacter, lineEnd, stringEnd, UNTERMINATED } from './strings.ts';

/** The header of a compound statement, such as `except ImportError:`, and the extent of its body. */
export interface Clause {
  keyword: string;
  start: number;
  colon: number;
  end: number;
  indent: number;
  parent: Clause | undefined;
  /** The clause before this one in the same block, and the one after it. */
  previous: Clause | undefined;
  next: Clause | undefined;
}

/** A simple statement, or a clause's header. */
export interface Statement {
  start: number;
  end: number;
  clause: Clause | undefined;
}

export interface Outline {
  /** In source order. */
  clauses: Clause[];
  /** Only those that hold one of the offsets asked for. */
  statements: Statement[];
  /** The first thing found that Python would reject. `fatal` if the rest of the text was not read. */
  fault?: { offset: number; message: string; fatal?: true };
}

const KEYWORD = /if|elif|else|try|except|finally|with|def|class|for|while|async|match|case/y;
// These cannot stand inside brackets, so they show where an unclosed one should have ended.
const RESTART = /[ \t]*(?:import[ \t]+\w|from[ \t]+[\w.]+[ \t]+import\b|def[ \t]+\w|class[ \t]+\w)/y;

const Kind = {
  Plain: 0,
  Newline: 1,
  Quote: 2,
  Comment: 3,
  Open: 4,
  Close: 5,
  Colon: 6,
  Semicolon: 7,
  Backslash: 8,
};
const KINDS = new Uint8Array(128);
['', '\n', `"'`, '#', '([{', ')]}', ':', ';', '\\'].forEach((characters, kind) => {
  for (const character of characters) KINDS[character.charCodeAt(0)] = kind;
});

/** Outlines `text`, keeping the statements that hold any of `offsets`, which must be ascending. */
export function outline(text: string, offsets: readonly number[]): Outline {
  const result: Outline = { clauses: [], statements: [] };
  let open: Clause | undefined;
  let last: Clause | undefined;
  let depth = 0;
  let wanted = 0;

  for (let at = 0; at < text.length && !result.fault?.fatal; at += 1) {
    let indent = 0;
    for (let code; (code = text.charCodeAt(at)) === 32 || code === 9 || code === 12; at += 1) {
      indent = code === 32 ? indent + 1 : code === 9 ? (indent | 7) + 1 : 0;
    }
    if (text.charCodeAt(at) === 35) at = lineEnd(text, at);
    if (at >= text.length || text.charCodeAt(at) === 10) continue;

    for (; open && open.indent >= indent; open = open.parent, depth -= 1) (last = open).end = at;
    let keyword = keywordAt(text, at);
    for (;;) {
      const start = at;
      at = statementEnd(text, start, keyword !== undefined, result);
      while (wanted < offsets.length && (offsets[wanted] as number) < start) wanted += 1;
      if (wanted < offsets.length && (offsets[wanted] as number) < at) {
        result.statements.push({ start, end: at, clause: open });
      }
      const code = text.charCodeAt(at);
      if (code === 58 && keyword) {
        const previous = last?.parent === open ? last : undefined;
        open = {
          keyword,
          start,
          colon: at,
          end: text.length,
          indent,
          parent: open,
          previous,
          next: undefined,
        };
        if (previous) previous.next = open;
        result.clauses.push(open);
        if ((depth += 1) > LIMITS.nesting) {
          result.fault = {
            offset: start,
            message: `blocks nest more than ${LIMITS.nesting} deep`,
            fatal: true,
          };
        }
        keyword = undefined;
      } else if (code !== 59) break;
      do at += 1;
      while (text.charCodeAt(at) === 32 || text.charCodeAt(at) === 9);
    }
  }
  return result;
}

/** The innermost clause whose body holds `offset`. */
export function clauseAt(clauses: readonly Clause[], offset: number): Clause | undefined {
  let clause = lastClauseBefore(clauses, offset);
  while (clause && clause.end <= offset) clause = clause.parent;
  return clause;
}

/** The last clause, at any depth, whose header ends before `offset`. */
export function lastClauseBefore(clauses: readonly Clause[], offset: number): Clause | undefined {
  let [low, high] = [0, clauses.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((clauses[middle] as Clause).colon < offset) low = middle + 1;
    else high = middle;
  }
  return clauses[low - 1];
}

function keywordAt(text: string, at: number): string | undefined {
  KEYWORD.lastIndex = at;
  if (!KEYWORD.test(text) || isNameCharacter(text.charCodeAt(KEYWORD.lastIndex))) return undefined;
  return text.slice(at, KEYWORD.lastIndex);
}

/** The offset of the newline, semicolon or header's colon that ends the statement at `start`. */
function statementEnd(text: string, start: number, isHeader: boolean, result: Outline): number {
  const { length } = text;
  let brackets = 0;
  let opened = start;
  for (let at = start; at < length; at += 1) {
    const code = text.charCodeAt(at);
    const kind = code < 128 ? KINDS[code] : Kind.Plain;
    if (kind === Kind.Plain) continue;
    if (kind === Kind.Newline) {
      if (brackets === 0) return at;
      RESTART.lastIndex = at + 1;
      if (!RESTART.test(text)) continue;
      result.fault ??= { offset: opened, message: 'a bracket is never closed' };
      return at;
    } else if (kind === Kind.Open) {
      if (brackets === 0) opened = at;
      brackets += 1;
    } else if (kind === Kind.Close) {
      if (brackets > 0) brackets -= 1;
      else result.fault ??= { offset: at, message: 'a bracket closes that was never opened' };
    } else if (kind === Kind.Quote) {
      const end = stringEnd(text, at);
      if (end === UNTERMINATED) return skipBrokenString(text, at, result);
      at = end - 1;
    } else if (kind === Kind.Comment) at = lineEnd(text, at) - 1;
    else if (kind === Kind.Backslash) at += 1;
    else if (brackets === 0 && (kind === Kind.Semicolon || (isHeader && text.charCodeAt(at + 1) !== 61)))
      return at;
  }
  if (brackets > 0) result.fault ??= { offset: opened, message: 'a bracket is never closed' };
  return length;
}

function skipBrokenString(text: string, quote: number, result: Outline): number {
  const message = 'a string is never closed';
  const end = lineEnd(text, quote);
  // After a long string or a replacement field that is left open, prose could be taken for code.
  if (text.startsWith(text.charAt(quote).repeat(3), quote) || text.slice(quote, end).includes('{')) {
    result.fault = { offset: quote, message, fatal: true };
    return text.length;
  }
  result.fault ??= { offset: quote, message };
  return end;
}
