// The library. All that is exported here stays for good; docs/library.md describes it.
import { check as checkWithHost } from './operations/check.ts';
import type { CheckOptions } from './operations/options.ts';
import type { CheckReport } from './results/check.ts';

/** Compares imports with declarations. Rejects with an `InputError` where no verdict can be reached. */
export function check(options: CheckOptions = {}): Promise<CheckReport> {
  return checkWithHost(options);
}

export { graph } from './operations/graph.ts';
export { imports } from './operations/imports.ts';
export { reach, type ReachOptions } from './operations/reach.ts';
export { why } from './operations/why.ts';
export { InputError } from './support/errors.ts';

export type { GraphOptions, ImportsOptions, WhyOptions } from './operations/inspect-options.ts';
export type { CheckOptions, CheckReport };
export type { Change, Finding } from './results/check.ts';
export type { GraphReport } from './results/graph.ts';
export type { ImportsReport } from './results/imports.ts';
export type { ReachReport } from './results/reach.ts';
export type { WhyReport } from './results/why.ts';
export type { Rule, Severity } from './support/terms.ts';
