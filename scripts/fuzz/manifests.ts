// Feeds the manifest readers damaged and swollen files, and reports crashes, wrong lines and slow inputs.
// Usage: node scripts/fuzz/manifests.ts [SECONDS] [SEED]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { readInlineScript, readManifest, readNotebookInstalls } from '../../src/manifests/read.ts';
import { loadParser } from '../../src/python/parser.ts';
import { sysPathEdits } from '../../src/python/sys-path.ts';
import { InputError } from '../../src/support/errors.ts';
import { filesOf } from '../../test/manifests/read.ts';
import { INCLUDED, SAMPLES } from '../../test/manifests/samples.ts';
import { IMPORTS, SHOWN_LISTS } from '../../test/manifests/setup-scripts.ts';

const [seconds = 60, firstSeed = 1] = process.argv.slice(2).map(Number);
/** A swollen input has this many more characters. Quadratic work on it takes many seconds. */
const SWELLING = 150_000;
const SLOW_MILLISECONDS = 2000;
const PIECES = [
  ...' \t\n\\"\'#[](){},;:=@<>*-./%$&!|^0a\0é',
  '"""',
  '-r ',
  '__proto__',
  'constructor',
  ' and ',
];

const STARTS = [
  ...Object.entries(SAMPLES),
  ['script', '# /// script\n# dependencies = ["a>=1"]\n# ///\n'],
  ['magic', '%pip install -q "a[x]>=1; os_name==\'nt\'" ./b && conda install c=1 # d'],
  ['sys.path', 'import os, sys\nsys.path[:0] = [os.path.join(os.path.dirname(__file__), "..")]\n'],
  ['setup.py', `${IMPORTS}\n${Object.values(SHOWN_LISTS).join('\n')}\n`],
] as [name: string, text: string][];

const edit = fc.record({
  at: fc.nat(),
  from: fc.nat(),
  length: fc.nat(40),
  kind: fc.constantFrom('drop', 'insert', 'copy'),
  piece: fc.constantFrom(...PIECES),
});
const input = fc
  .tuple(fc.constantFrom(...STARTS), fc.array(edit, { minLength: 1, maxLength: 4 }), fc.nat(7))
  .map(([[name, start], edits, dice]) => {
    const text = edits.reduce((old, { at, from, length, kind, piece }, index) => {
      const place = at % (old.length + 1);
      const swells = dice === 0 && index === 0;
      const source = swells ? place : from % (old.length + 1);
      const added =
        kind === 'insert' ? piece : old.slice(source, source + (length % 2 ? length : 1 + (length % 7)));
      if (kind === 'drop' && !swells) return old.slice(0, place) + old.slice(place + (length % 8));
      return (
        old.slice(0, place) + added.repeat(swells ? SWELLING / (added.length || 1) : 1) + old.slice(place)
      );
    }, start);
    return { name, text };
  });

const parser = await loadParser();

async function read(name: string, text: string): Promise<void> {
  if (name === 'script') return void readInlineScript('a.py', text);
  if (name === 'magic') return void readNotebookInstalls('a.ipynb', [{ line: 1, text }]);
  if (name === 'sys.path') return void sysPathEdits(parser, text, 'a/b.py');
  const reading = await readManifest(name, filesOf({ [name]: text, ...INCLUDED }));
  if (reading?.kind === 'lock') for (const locked of reading.packages) locked.hashes();
  const lines = text.split('\n').length;
  for (const entry of (reading?.kind === 'lock' ? reading.packages : reading?.declarations) ?? []) {
    if (entry.path === name && !(entry.line >= 1 && entry.line <= lines)) throw new Error('no such line');
  }
}

const kept = fs.mkdtempSync(path.join(os.tmpdir(), 'importgate-fuzz-'));
const end = performance.now() + seconds * 1000;
let [runs, faults] = [0, 0];
for (let seed = firstSeed; performance.now() < end; seed += 1) {
  for (const { name, text } of fc.sample(input, { seed, numRuns: 100, unbiased: true })) {
    const before = process.cpuUsage();
    const crash = await read(name, text).catch((error) => (error instanceof InputError ? undefined : error));
    const milliseconds = Math.round(process.cpuUsage(before).user / 1000);
    runs += 1;
    if (!crash && milliseconds < SLOW_MILLISECONDS) continue;
    const file = path.join(kept, `${(faults += 1)}-${name}`);
    fs.writeFileSync(file, text);
    console.log(`${file}: ${crash?.stack.split('\n', 3).join('') ?? `${milliseconds} ms`}`);
  }
}
console.log(`${runs} inputs, ${faults} faults`);
if (faults === 0) fs.rmdirSync(kept);
process.exitCode = Number(faults > 0);
