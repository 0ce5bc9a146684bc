// A search for a few names need not parse the functions and statements that never mention them.
import type { Line } from '../normalize/blocks.ts';
import type { Normalized } from '../normalize/index.ts';
import { headOf, mentionsOf } from './mentions.ts';
import { firstIndex } from './timeline.ts';

const DEFINITION = / *(?:async +)?(def|class) /y;

/** Leaves out the methods, and the statements of functions, that have no bearing on what `names` mean. */
export function prune(source: string, code: Normalized, names: ReadonlySet<string>): Normalized {
  const { lines } = code;
  const mentions = bearingOn(source, names);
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
function bearingOn(source: string, names: ReadonlySet<string>): number[] {
  const wanted = new Set(names).add('global');
  const { size } = wanted;
  const direct = mentionsOf(source, wanted);
  for (const offset of direct) wanted.add(headOf(source, offset));
  return wanted.size === size ? direct : mentionsOf(source, wanted);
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
