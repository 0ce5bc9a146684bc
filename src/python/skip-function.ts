// Most of a file is functions without an import. One regular expression passes over them at native speed.
import { stringEnd, UNTERMINATED } from './strings.ts';

const CODE = String.raw`[^\n"'#\\]*`;
// The engine keeps a stack entry for each repetition, so it is given no more than this at once.
const LONGEST_FUNCTION = 100_000;
const DEEPEST_INDENT = 8;
// Brackets are not counted, so only a line that cannot stand inside them proves that the function has ended.
const DEFINITION = /\n *(?:def|async def|class) /y;

const bodies: RegExp[] = [];

/**
 * The offset of the line end before the next definition, if the function at `start` runs up to one before `limit`.
 * Undefined means only that the function must be read statement by statement.
 */
export function skipFunction(text: string, start: number, indent: number, limit: number): number | undefined {
  if (indent > DEEPEST_INDENT) return undefined;
  const body = (bodies[indent] ??= bodyPattern(indent));
  const window = text.slice(start, Math.min(limit, start + LONGEST_FUNCTION));
  for (let at = 0; at !== UNTERMINATED; at = stringEnd(window, at)) {
    body.lastIndex = at;
    body.test(window);
    at = body.lastIndex;
    if (window[at] === '"' || window[at] === "'") continue;
    DEFINITION.lastIndex = start + at;
    return DEFINITION.test(text) ? start + at : undefined;
  }
  return undefined;
}

/** Stops at a line that is not indented further, decorators aside, and at what may be an f-string or a t-string. */
function bodyPattern(indent: number): RegExp {
  const newline = String.raw`\n(?:${' '.repeat(indent)}[ \t)]|(?= *[#@\n]))`;
  const string = `(?<![ftFT][rR]?)(?:${stringPattern('"')}|${stringPattern("'")})`;
  return new RegExp(String.raw`${CODE}(?:(?:${newline}|${string}|#[^\n]*|\\[^])${CODE})*`, 'y');
}

function stringPattern(q: string): string {
  const long = String.raw`${q}${q}${q}[^${q}\\]*(?:(?:\\[^]|${q}(?!${q}${q}))[^${q}\\]*)*${q}${q}${q}`;
  const short = String.raw`${q}(?!${q}${q})[^${q}\\\n]*(?:\\[^][^${q}\\\n]*)*${q}`;
  return `${short}|${long}`;
}
