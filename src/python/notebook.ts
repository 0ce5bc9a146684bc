// Reads the code cells of a Jupyter notebook, keeping the line of the file that each line of code stands on.
import { messageOf } from '../support/errors.ts';
import { lineFinder } from '../support/lines.ts';
import { type CellLine, toPython } from './magics.ts';
import type { Fault, Source } from './types.ts';

interface Cell {
  type?: string;
  lines: CellLine[];
}

interface Notebook {
  metadata?: { kernelspec?: { language?: unknown }; language_info?: { name?: unknown } };
}

// Version 3 of the format kept its cells in worksheets, and their code under `input`.
const CELL_FIELD = /^(?:\/worksheets\/)?\/cells\/\/(cell_type|source|input)\/?$/;
const DEEPEST_FIELD = 6;

export function readNotebook(json: string): Source | Fault {
  if (json.trim() === '') return { text: '' };
  let metadata: Notebook['metadata'];
  try {
    metadata = (JSON.parse(json) as Notebook | null)?.metadata;
  } catch (error) {
    const offset = /position (\d+)/.exec(messageOf(error))?.[1];
    return {
      ...(offset && { line: lineFinder(json)(Number(offset)) }),
      message: 'the notebook is not valid JSON',
    };
  }
  const language = metadata?.kernelspec?.language ?? metadata?.language_info?.name;
  if (typeof language === 'string' && !/python|pyspark/i.test(language)) return { text: '' };

  const cells = readCells(json).filter(({ type }) => type === 'code');
  const converted = cells.map(({ lines }) => toPython(lines));
  const code = converted.flatMap((cell) => cell.code);
  return {
    text: code.map(({ text }) => `${text}\n`).join(''),
    fileLines: code.map(({ line }) => line),
    magics: converted.flatMap((cell) => cell.magics),
  };
}

/** Walks valid JSON by hand, because JSON.parse keeps no positions. */
function readCells(json: string): Cell[] {
  const cells: Cell[] = [];
  /** The current key of each open object, and `''` for each open array. */
  const keys: string[] = [];
  let line = 1;
  for (let at = 0; at < json.length; at += 1) {
    const character = json[at];
    if (character === '\n') line += 1;
    else if (character === '}' || character === ']') keys.pop();
    else if (character === '[') keys.push('');
    else if (character === '{') {
      if (keys.at(-2) === 'cells' && keys.length < DEEPEST_FIELD) cells.push({ lines: [] });
      keys.push('');
    } else if (character === '"') {
      const start = at;
      at = closingQuote(json, at);
      if (keys.length > DEEPEST_FIELD) continue;
      const value = (): string => JSON.parse(json.slice(start, at + 1)) as string;
      if (isKey(json, at)) keys[keys.length - 1] = value();
      else addField(cells.at(-1), CELL_FIELD.exec(`/${keys.join('/')}`)?.[1], value, line);
    }
  }
  return cells;
}

function addField(
  cell: Cell | undefined,
  field: string | undefined,
  value: () => string,
  line: number,
): void {
  if (!cell || !field) return;
  if (field === 'cell_type') {
    cell.type = value();
    return;
  }
  // A string need not end its line, nor hold only one.
  const [first = '', ...rest] = value().split(/\r\n?|\n/);
  const unfinished = cell.lines.pop();
  cell.lines.push(
    unfinished?.text ? { ...unfinished, text: unfinished.text + first } : { line, text: first },
  );
  for (const text of rest) cell.lines.push({ line, text });
}

function closingQuote(json: string, open: number): number {
  for (let at = json.indexOf('"', open + 1); ; at = json.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (json[at - backslashes - 1] === '\\') backslashes += 1;
    if (backslashes % 2 === 0) return at;
  }
}

function isKey(json: string, close: number): boolean {
  const colon = /\s*:/y;
  colon.lastIndex = close + 1;
  return colon.test(json);
}
