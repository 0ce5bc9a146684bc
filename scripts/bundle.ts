// Builds dist/, or the folder given as the argument.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const root = path.join(import.meta.dirname, '..');
const out = path.resolve(process.argv[2] ?? path.join(root, 'dist'));
const { resolve } = createRequire(import.meta.url);

if (fs.existsSync(path.join(out, 'cli.js'))) fs.rmSync(out, { recursive: true });

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: { index: 'src/github/main.ts', cli: 'src/cli/main.ts', library: 'src/index.ts' },
  outdir: out,
  bundle: true,
  // Each command loads only its own chunks; the command line never loads the Actions toolkit.
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  minify: true,
  legalComments: 'none',
  metafile: true,
  // Bundled CommonJS packages call require() for Node's own modules.
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
});

for (const name of ['web-tree-sitter', 'tree-sitter-python']) {
  fs.writeFileSync(path.join(out, `${name}.wasm`), fs.readFileSync(resolve(`${name}/${name}.wasm`)));
}
fs.cpSync(path.join(root, 'src/packages/data'), path.join(out, 'data'), { recursive: true });
fs.writeFileSync(path.join(out, 'package.json'), '{ "type": "module" }\n');
fs.writeFileSync(path.join(out, 'licenses.txt'), licences(Object.keys(metafile.inputs)));
if (!process.env.SKIP_TYPES) writeDeclarations();

function licences(inputs: string[]): string {
  const folders = inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  return [...new Set([...folders, 'node_modules/tree-sitter-python'])]
    .sort()
    .map((folder) => {
      const read = (name: string): string => fs.readFileSync(path.join(root, folder, name), 'utf8');
      const { name, version, license } = JSON.parse(read('package.json'));
      const file = fs.readdirSync(path.join(root, folder)).find((entry) => /^licen[cs]e/i.test(entry));
      return `${name} ${version} (${license})\n\n${file ? read(file).replaceAll('\r', '').trim() : ''}\n`;
    })
    .join(`\n${'-'.repeat(80)}\n\n`);
}

/** Keeps only the declarations that the library's entry point leads to. */
function writeDeclarations(): void {
  const all = path.join(out, 'all-types');
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', all];
  execFileSync(process.execPath, [resolve('typescript/bin/tsc'), '-p', root, '--rootDir', root, ...flags], {
    stdio: 'inherit',
  });
  const wanted = new Set(['index.d.ts']);
  for (const file of wanted) {
    const text = fs
      .readFileSync(path.join(all, 'src', file), 'utf8')
      .replace(/'(\.[^']*)\.ts'/g, (_, target) => {
        wanted.add(path.posix.join(path.posix.dirname(file), `${target}.d.ts`));
        return `'${target}.js'`;
      });
    fs.mkdirSync(path.dirname(path.join(out, 'types', file)), { recursive: true });
    fs.writeFileSync(path.join(out, 'types', file), text);
  }
  fs.rmSync(all, { recursive: true });
}
