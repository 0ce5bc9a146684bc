// Damages and swells sample files, and reports those on which a reader crashes or is slow.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { InputError } from '../../src/support/errors.ts';

export type Sample = [name: string, text: string];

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

const edit = fc.record({
  at: fc.nat(),
  from: fc.nat(),
  length: fc.nat(40),
  kind: fc.constantFrom('drop', 'insert', 'copy'),
  piece: fc.constantFrom(...PIECES),
});

function damaged(starts: Sample[]): fc.Arbitrary<{ name: string; text: string }> {
  return fc
    .tuple(fc.constantFrom(...starts), fc.array(edit, { minLength: 1, maxLength: 4 }), fc.nat(7))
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
}

export async function fuzz(
  starts: Sample[],
  read: (name: string, text: string) => Promise<void>,
): Promise<void> {
  const input = damaged(starts);
  const kept = fs.mkdtempSync(path.join(os.tmpdir(), 'importgate-fuzz-'));
  const end = performance.now() + seconds * 1000;
  let [runs, faults] = [0, 0];
  for (let seed = firstSeed; performance.now() < end; seed += 1) {
    for (const { name, text } of fc.sample(input, { seed, numRuns: 100, unbiased: true })) {
      const before = process.cpuUsage();
      const crash = await read(name, text).catch((error) =>
        error instanceof InputError ? undefined : error,
      );
      const milliseconds = Math.round(process.cpuUsage(before).user / 1000);
      runs += 1;
      if (!crash && milliseconds < SLOW_MILLISECONDS) continue;
      const file = path.join(kept, `${(faults += 1)}-${path.basename(name)}`);
      fs.writeFileSync(file, text);
      console.log(`${file}: ${crash?.stack.split('\n', 3).join('').slice(0, 300) ?? `${milliseconds} ms`}`);
    }
  }
  console.log(`${runs} inputs, ${faults} faults`);
  if (faults === 0) fs.rmdirSync(kept);
  process.exitCode = Number(faults > 0);
}
