import type { ImportedName } from './import-statement.ts';
import { isSymbol, type Token } from './tokens.ts';

const MODULE = /^(\.*)((?:[\p{L}_][\p{L}\p{N}_]*)(?:\.[\p{L}\p{N}_]+)*)$/u;

/** The names by which a file can call `import_module` or `__import__`, given what it imports. */
export function importFunctions(imports: readonly ImportedName[]): Set<string> {
  const names = new Set([
    '__import__',
    'builtins.__import__',
    'importlib.import_module',
    'importlib.__import__',
  ]);
  for (const { module, item, alias, wildcard } of imports) {
    if (module !== 'importlib') continue;
    if (item === 'import_module' || wildcard) names.add(alias ?? 'import_module');
    else if (item === null && alias) names.add(`${alias}.import_module`);
  }
  return names;
}

/** The calls among a statement's tokens that import a literal name, each with the index of its token. */
export function readDynamicImports(
  tokens: readonly Token[],
  functions: ReadonlySet<string>,
): { name: ImportedName; index: number }[] {
  return tokens.flatMap((token, index) => {
    if (token.kind !== 'name' || !functions.has(token.text) || !isSymbol(tokens[index + 1], '(')) return [];
    const name = importedBy(token.text, callArguments(tokens, index + 2));
    return name ? [{ name, index }] : [];
  });
}

function importedBy(callee: string, args: Map<string | number, Token[]>): ImportedName | undefined {
  const [, dots, module] = MODULE.exec(literal(args.get(0) ?? args.get('name')) ?? '') ?? [];
  if (dots === undefined || module === undefined) return undefined;
  const name = { module, item: null, alias: null, wildcard: false, level: dots.length, dynamic: true };
  if (callee.endsWith('__import__')) {
    const [level] = args.get(4) ?? args.get('level') ?? [];
    return { ...name, level: Number(level?.text) || 0 };
  }
  const anchor = literal(args.get(1) ?? args.get('package'));
  return dots === '.' && anchor && MODULE.test(anchor)
    ? { ...name, module: `${anchor}.${module}`, level: 0 }
    : name;
}

function literal(argument: readonly Token[] | undefined): string | undefined {
  return argument?.every(({ kind }) => kind === 'string')
    ? argument.map(({ text }) => text).join('')
    : undefined;
}

// No real call of these functions is longer, and the bound keeps nested calls from taking quadratic time.
const LONGEST_CALL = 200;

/** Arguments by position or keyword. */
function callArguments(tokens: readonly Token[], first: number): Map<string | number, Token[]> {
  const args = new Map<string | number, Token[]>();
  let current: Token[] = [];
  let depth = 0;
  for (const token of tokens.slice(first, first + LONGEST_CALL)) {
    if (token.kind === 'symbol' && '([{'.includes(token.text)) depth += 1;
    if (token.kind === 'symbol' && ')]}'.includes(token.text)) depth -= 1;
    if (depth < 0 || (depth === 0 && isSymbol(token, ','))) {
      const keyword = isSymbol(current[1], '=') ? current[0]?.text : undefined;
      args.set(keyword ?? args.size, keyword ? current.slice(2) : current);
      current = [];
      if (depth < 0) break;
    } else current.push(token);
  }
  return args;
}
