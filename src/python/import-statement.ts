import type { Import } from './types.ts';

/** An import as its own text gives it, without its place and context. */
export type ImportedName = Pick<Import, 'module' | 'item' | 'alias' | 'wildcard' | 'level' | 'dynamic'>;

const NAME = String.raw`[A-Za-z_\x80-\uffff][\w\x80-\uffff]*`;
const DOTTED = String.raw`${NAME}(?:\.${NAME})*`;
const END_OF_WORD = String.raw`(?![\w\x80-\uffff])`;

const START = new RegExp(String.raw`(lazy[ \t\f\\\n]+)?(?:import|from)${END_OF_WORD}`, 'y');
const FROM = new RegExp(
  String.raw`^from ?(\.*)(?:(?!import${END_OF_WORD})(${DOTTED}) )?import${END_OF_WORD}`,
);
const ENTRY = new RegExp(String.raw`^ ?(${DOTTED})(?: as (${NAME}))? ?$`);

/** Reads the statement between `start` and `end`, if it is an import. A broken one gives the names that are whole. */
export function readImportStatement(
  text: string,
  start: number,
  end: number,
): { names: ImportedName[]; lazy: boolean } | undefined {
  START.lastIndex = start;
  const opening = START.exec(text);
  if (!opening) return undefined;
  const keyword = opening[1] ?? '';
  const statement = tidy(text.slice(start + keyword.length, end));
  return {
    names: statement.startsWith('from') ? fromNames(statement) : plainNames(statement),
    lazy: keyword !== '',
  };
}

/** One line with single spaces, and none around dots. Python compares identifiers in NFKC form. */
function tidy(statement: string): string {
  if (!/[^\w .,*]| [ .]|\. /.test(statement)) return statement;
  return statement
    .replace(/#.*/g, '')
    .replace(/[\s\\()]+/g, ' ')
    .replace(/ ?\. ?/g, '.')
    .normalize('NFKC');
}

function plainNames(statement: string): ImportedName[] {
  return entries(statement.slice('import'.length)).map(([module, alias]) => {
    return { module, item: null, alias, wildcard: false, level: 0, dynamic: false };
  });
}

function fromNames(statement: string): ImportedName[] {
  const [head, dots = '', module = ''] = FROM.exec(statement) ?? [];
  if (!head || (!dots && !module)) return [];
  const level = dots.length;
  const list = statement.slice(head.length);
  const items = entries(list);
  if (items.length === 0) {
    return [{ module, item: null, alias: null, wildcard: list.trim() === '*', level, dynamic: false }];
  }
  return items.map(([item, alias]) => ({ module, item, alias, wildcard: false, level, dynamic: false }));
}

function entries(list: string): [name: string, alias: string | null][] {
  const found: [string, string | null][] = [];
  for (const entry of list.split(',')) {
    const match = ENTRY.exec(entry);
    if (match) found.push([match[1] as string, match[2] ?? null]);
  }
  return found;
}
