import vm from 'node:vm';
import { lazy } from './collections.ts';
import { InputError } from './errors.ts';
import { LIMITS } from './limits.ts';

const runner = lazy(() => ({ context: vm.createContext({}), script: new vm.Script('work()') }));

/**
 * Runs `work`, which matches patterns that a user wrote, and stops it if they backtrack without end.
 * Only our own function runs here: `vm` is the one way to interrupt a regular expression.
 */
export function withinPatternLimit<Result>(
  place: { path: string; line?: number },
  work: () => Result,
): Result {
  const { context, script } = runner();
  context.work = work;
  try {
    return script.runInContext(context, { timeout: LIMITS.patternMilliseconds }) as Result;
  } catch (error) {
    // A pattern is compiled at its first match, and only then found too large.
    if (error instanceof SyntaxError) throw new InputError('a pattern is too long to match', place);
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    const seconds = LIMITS.patternMilliseconds / 1000;
    throw new InputError(
      `a pattern took more than ${seconds} s to match; simplify its nested repetitions`,
      place,
    );
  }
}
