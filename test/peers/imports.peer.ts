// Holds the built `imports` command equal to CPython's `ast`, on an installed Django or on the folder in CORPUS.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { importgate } from '../support/cli.ts';
import { pythonWith } from '../support/python.ts';
import { folder } from '../support/repository.ts';

const PROGRAM = `
import ast, json, pathlib
for path in pathlib.Path().rglob("*.py"):
    for node in ast.walk(ast.parse(path.read_bytes(), str(path))):
        for name in node.names if isinstance(node, (ast.Import, ast.ImportFrom)) else []:
            plain, star = isinstance(node, ast.Import), name.name == "*"
            module, item, level = (name.name, None, 0) if plain else (node.module or "", None if star else name.name, node.level)
            print(json.dumps([path.as_posix(), node.lineno, module, item, name.asname, star, level]))
`;

function copyOfDjango() {
  const root = folder();
  const python = pythonWith('django==5.1.4');
  const source = execFileSync(python, ['-c', 'import django; print(django.__path__[0])'], {
    encoding: 'utf8',
  });
  fs.cpSync(source.trim(), path.join(root, 'django'), { recursive: true });
  return root;
}

test('every import statement gives the names that ast gives', async (t) => {
  const cwd = process.env.CORPUS ?? copyOfDjango();
  const printed = execFileSync(pythonWith(), ['-W', 'ignore', '-c', PROGRAM], {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const theirs = printed
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const report = JSON.parse((await importgate(cwd, ['imports', '--format', 'json'])).stdout);

  // Each name counts up for ast and down for us, so that a repeated one must be repeated in both.
  const balance = new Map<string, number>();
  const add = (name: unknown[], step: number) =>
    balance.set(JSON.stringify(name), (balance.get(JSON.stringify(name)) ?? 0) + step);
  for (const name of theirs) add(name, 1);
  for (const { path, line, module, item, alias, wildcard, level, dynamic } of report.imports)
    if (!dynamic && path.endsWith('.py')) add([path, line, module, item, alias, wildcard, level], -1);
  const differences = [...balance].filter(([, amount]) => amount !== 0);
  const files = new Set(theirs.map(([file]) => file)).size;
  t.diagnostic(`${theirs.length} names in ${files} files, ${differences.length} differences`);
  assert.ok(theirs.length > 1000);
  assert.deepEqual(differences.slice(0, 50), []);
});
