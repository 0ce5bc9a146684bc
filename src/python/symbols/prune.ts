// A search for a few names need not parse the functions and statements that never mention them.
import { getOrCreate } from '../../support/collections.ts';
import { columnOf } from '../normalize/blocks.ts';
import type { KeptLine } from '../normalize/index.ts';
import { type Reading, statementEnd } from '../statement-end.ts';
import { headOf, mentionsOf } from './mentions.ts';
import { firstIndex } from './timeline.ts';

interface Line {
  start: number;
  column: number;
  kind: 'def' | 'class' | 'decorator' | 'clause' | 'other';
}

const BLANK = /[ \t\f]*(?:#[^\n]*)?\n|[ \t\f]*(?:#[^\n]*)?$/y;
const INDENT = /[ \t\f]*/y;
const OPENING = /(?:async[ \t]+)?def[ \t]|class[ \t]|@|(?:elif|else|except|finally)(?![\w\x80-\uffff])/y;
const BEFORE_NAME = /[ \t]*(?:async[ \t]+)?def[ \t]+(?=[A-Za-z_])/y;
const KINDS: Record<string, Line['kind']> = { a: 'def', d: 'def', c: 'class', '@': 'decorator' };

/**
 * The logical lines, without the methods, parameters and statements of functions that have no bearing on what
 * `names` mean. Undefined where the text is too odd to tell.
 */
export function linesBearingOn(text: string, names: ReadonlySet<string>): KeptLine[] | undefined {
  const lines = linesOf(text);
  if (!lines) return undefined;
  const mentions = bearingOn(text, names);
  const isMentioned = (from: number, to: number): boolean => {
    const first = mentions[firstIndex(mentions, (offset) => offset >= (lines[from] as Line).start)];
    return first !== undefined && first < (lines[to]?.start ?? Infinity);
  };
  const kept: KeptLine[] = [];
  /** The column of the outermost function and class around a line. */
  const around = { def: Infinity, class: Infinity };
  for (let index = 0; index < lines.length;) {
    const { column } = lines[index] as Line;
    if (column <= around.def) around.def = Infinity;
    if (column <= around.class) around.class = Infinity;
    let head = index;
    while (lines[head]?.kind === 'decorator' && head + 1 < lines.length) head += 1;
    const { kind } = lines[head] as Line;
    const optional = kind !== 'clause' && (around.def < column || (kind === 'def' && around.class < column));
    const end = optional ? endOfStatement(lines, head) : head + 1;
    if (optional && !isMentioned(index, end)) index = end;
    else {
      for (; index < head; index += 1) kept.push(lines[index] as Line);
      const { start } = lines[index++] as Line;
      BEFORE_NAME.lastIndex = start;
      const isBare = kind === 'def' && !isMentioned(head, index) && BEFORE_NAME.test(text);
      kept.push(isBare ? { start, onlyName: BEFORE_NAME.lastIndex } : { start });
      if (kind === 'def' || kind === 'class') around[kind] = Math.min(around[kind], column);
    }
  }
  return kept;
}

function linesOf(text: string): Line[] | undefined {
  const reading: Reading = { text, flaw: undefined, plainStrings: false };
  const lines: Line[] = [];
  for (let start = 0; start < text.length;) {
    BLANK.lastIndex = INDENT.lastIndex = start;
    if (BLANK.test(text)) {
      start = BLANK.lastIndex;
      continue;
    }
    INDENT.test(text);
    const first = (OPENING.lastIndex = INDENT.lastIndex);
    const kind = OPENING.test(text) ? (KINDS[text.charAt(first)] ?? 'clause') : 'other';
    lines.push({ start, column: columnOf(text, start, first), kind });
    let end = statementEnd(reading, first, false);
    while (text[end] === ';') end = statementEnd(reading, end + 1, false);
    if (reading.flaw || text[first] === '\\') return undefined;
    start = end + 1;
  }
  return lines;
}

/** The names with `global`, which lets a function bind a name of the module. */
const sought = new WeakMap<ReadonlySet<string>, ReadonlySet<string>>();

/** Where the names stand, and those that lead to them, as `compat` does in `compat.yaml`. */
function bearingOn(text: string, names: ReadonlySet<string>): number[] {
  const wanted = getOrCreate(sought, names, () => new Set(names).add('global'));
  const direct = mentionsOf(text, wanted);
  const heads = new Set(direct.map((offset) => headOf(text, offset)).filter((head) => !wanted.has(head)));
  return heads.size === 0 ? direct : direct.concat(mentionsOf(text, heads)).sort((a, b) => a - b);
}

function endOfStatement(lines: readonly Line[], head: number): number {
  const { column } = lines[head] as Line;
  let end = head + 1;
  for (
    let line = lines[end];
    line && (line.column > column || (line.column === column && line.kind === 'clause'));
  )
    line = lines[(end += 1)];
  return end;
}
