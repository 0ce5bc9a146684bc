// Asks CPython's `ast`, through the scripts in test/peers/.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { ROOT } from '../../support/cli.ts';

function ask(python: string, script: string, files: string[]) {
  const options = { input: files.join('\n'), encoding: 'utf8', maxBuffer: Infinity } as const;
  const output = execFileSync(python, [path.join(ROOT, 'test/peers', script)], options);
  return output
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** The imports of those files that this Python can parse. A call has `call`, its literal, in place of a module. */
export const astImports = (python: string, files: string[]) => ask(python, 'ast-imports.py', files);

/** The modules that each notebook imports. `whole` is false where a cell does not parse. */
export const astNotebooks = (python: string, files: string[]) => ask(python, 'ast-notebooks.py', files);
