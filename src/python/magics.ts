// Turns an IPython cell into plain Python, line for line.
import { outline } from './outline.ts';

export interface CellLine {
  line: number;
  text: string;
}

/** Cell magics whose body is Python that runs in the notebook's own interpreter. */
const PYTHON_BODY = /^%%(?:time|timeit|capture|prun|memit|px|debug|python3?|pyspark|manim)\b/;
const MAGIC =
  /^(?:[%!?]|[\w., ]{1,80}= *[%!]|[\w.*]+\?\??\s*$|(?:pip3?|conda|mamba) +install |(?:cd|ls|cat) +[\w./~"'-])/;
const TIMED = /^%(?:time|timeit) +(?=(?:import|from) )/;
// No magic is looked for after this many lines without one, which bounds the work on a huge cell.
const LONGEST_RUN = 2000;

export function toPython(cell: readonly CellLine[]): { code: CellLine[]; magics: CellLine[] } {
  const first = cell.find(({ text }) => text.trim() !== '')?.text ?? '';
  const opening = first.trimStart();
  if (opening.startsWith('%%') && !PYTHON_BODY.test(opening)) {
    const isShell = /^%%(?:bash|sh|shell)\b/.test(opening);
    return {
      code: [],
      magics: isShell ? cell.map(({ line, text }) => ({ line, text: `!${text.trim()}` })) : [],
    };
  }
  // IPython takes the first line's indentation off the whole cell.
  const margin = first.slice(0, first.length - opening.length);
  const code: CellLine[] = [];
  const magics: CellLine[] = [];
  let settled = 0;
  let continued: CellLine | undefined;
  for (const { line, text: written } of cell) {
    const text = written.startsWith(margin) ? written.slice(margin.length) : written;
    const body = text.trimStart();
    if (!continued && !(MAGIC.test(body) && isComplete(code, settled))) {
      code.push({ line, text });
      continue;
    }
    const indent = text.slice(0, text.length - body.length);
    const statement = TIMED.test(body) ? body.replace(TIMED, '') : 'pass';
    settled = code.push({ line, text: continued ? '' : indent + statement });
    const command = body.replace(/\\$/, ' ');
    if (continued) continued.text += command;
    else magics.push({ line, text: /^\w+ +install /.test(command) ? `%${command}` : command });
    continued = body.endsWith('\\') ? magics.at(-1) : undefined;
  }
  return { code, magics };
}

/** Inside brackets or a string, or after a backslash, a line that starts with `%` or `!` is Python. */
function isComplete(code: readonly CellLine[], from: number): boolean {
  if (code.length - from > LONGEST_RUN) return false;
  const lines = code.slice(from).map(({ text }) => text);
  return !lines.at(-1)?.endsWith('\\') && !outline(lines.join('\n'), []).fault;
}
