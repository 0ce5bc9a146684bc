// A search for a few names need not parse the functions and statements that never mention them.
import type { Line } from '../normalize/blocks.ts';
import type { Normalized } from '../normalize/index.ts';
import { firstIndex } from './timeline.ts';

const DOTTED = /[\w\x80-\uffff]+(?:[\s\\]*\.[\s\\]*[\w\x80-\uffff]+)*/g;
const DOT = /[\s\\]*\.[\s\\]*/;
const DEFINITION = / *(?:async +)?(def|class) /y;

/** Calls `visit` for each dotted name of a text, in strings and comments too, until it returns true. */
export function someDottedName(text: string, visit: (parts: string[], offset: number) => unknown): boolean {
  for (const { 0: written, index } of text.matchAll(DOTTED)) {
    const dotted = /[^\w.\s]/.test(written) ? written.normalize('NFKC') : written;
    if (visit(dotted.includes('.') ? dotted.split(DOT) : [dotted], index)) return true;
  }
  return false;
}

/** Leaves out the methods, and the statements of functions, that have no bearing on what `names` mean. */
export function prune(source: string, code: Normalized, names: ReadonlySet<string>): Normalized {
  const { lines } = code;
  const mentions = mentionsOf(source, names);
  const isMentioned = (from: number, to: number): boolean => {
    const first = mentions[firstIndex(mentions, (offset) => offset >= (lines[from] as Line).origin)];
    return first !== undefined && first < (lines[to]?.origin ?? Infinity);
  };
  const kept: number[] = [];
  /** The depth of the outermost function and class around a line. */
  const around = { def: Infinity, class: Infinity };
  for (let index = 0; index < lines.length;) {
    const { depth, role } = lines[index] as Line;
    if (depth <= around.def) around.def = Infinity;
    if (depth <= around.class) around.class = Infinity;
    let head = index;
    while (lines[head]?.role === 'decorator' && head + 1 < lines.length) head += 1;
    DEFINITION.lastIndex = (lines[head] as Line).start;
    const keyword = DEFINITION.exec(code.text)?.[1] as keyof typeof around | undefined;
    const optional = role !== 'clause' && (around.def < depth || (keyword === 'def' && around.class < depth));
    const end = optional ? statementEnd(lines, head) : head + 1;
    if (optional && !isMentioned(index, end)) index = end;
    else {
      for (; index <= head; index += 1) kept.push(index);
      if (keyword) around[keyword] = Math.min(around[keyword], depth);
    }
  }
  return keepLines(code, kept);
}

/** Where the names stand, and those that lead to them, as `compat` does in `compat.yaml`. */
function mentionsOf(source: string, names: ReadonlySet<string>): number[] {
  const wanted = new Set(names).add('global');
  const heads: [name: string, offset: number][] = [];
  someDottedName(source, (parts, offset) => {
    const head = parts[0] as string;
    heads.push([head, offset]);
    if (parts.length > 1 && parts.some((part) => names.has(part))) wanted.add(head);
  });
  return heads.flatMap(([name, offset]) => (wanted.has(name) ? [offset] : []));
}

function statementEnd(lines: readonly Line[], head: number): number {
  const { depth } = lines[head] as Line;
  let end = head + 1;
  for (
    let line = lines[end];
    line && (line.depth > depth || (line.depth === depth && line.role === 'clause'));
  )
    line = lines[(end += 1)];
  return end;
}

function keepLines(code: Normalized, kept: readonly number[]): Normalized {
  const origins = new Uint32Array(code.origins.length);
  const lines: Line[] = [];
  let text = '';
  for (const index of kept) {
    const line = code.lines[index] as Line;
    const end = code.lines[index + 1]?.start ?? code.text.length;
    origins.set(code.origins.subarray(line.start, end), text.length);
    lines.push({ ...line, start: text.length });
    text += code.text.slice(line.start, end);
  }
  return { ...code, text, origins, lines };
}
