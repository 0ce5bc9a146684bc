import v8 from 'node:v8';
import type { OnProgress } from '../support/terms.ts';

// Node 20 has only one optimising compiler, which costs a run of a second or two more than it saves. With these
// flags it takes only hot code, and the rest starts in the baseline compiler. Later versions have a quicker one, and would not know all of the flags.
const NODE_20_FLAGS = [
  '--no-turbo-inlining',
  '--interrupt-budget=250000',
  '--always-sparkplug',
  '--semi-space-growth-factor=8',
];

/** A change of flags voids the code cache of Node's own modules, so a small run does without these. */
const LARGE = 100;

/**
 * For a command that parses little. The grammar's lexer is one huge function, and a process waits for it to be
 * optimised even if it has finished. The flag is set once the modules are loaded, which is before any parse.
 */
export function expectFewParses(): void {
  setImmediate(() => v8.setFlagsFromString('--wasm-tiering-budget=2000000000'));
}

/** Wraps a listener, and tunes V8 once the work turns out to be large. */
export function withTuning(onProgress?: OnProgress): OnProgress {
  let isDue = process.versions.node.startsWith('20.');
  return (progress) => {
    if (isDue && progress.total >= LARGE) {
      isDue = false;
      for (const flag of NODE_20_FLAGS) v8.setFlagsFromString(flag);
    }
    onProgress?.(progress);
  };
}
