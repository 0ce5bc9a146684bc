import type { CheckOptions } from './operations/options.js';
import type { CheckReport } from './results/check.js';
/** Compares imports with declarations. Rejects with an `InputError` where no verdict can be reached. */
export declare function check(options?: CheckOptions): Promise<CheckReport>;
export { graph } from './operations/graph.js';
export { imports } from './operations/imports.js';
export { reach, type ReachOptions } from './operations/reach.js';
export { why } from './operations/why.js';
export { InputError } from './support/errors.js';
export type { GraphOptions, ImportsOptions, WhyOptions } from './operations/inspect-options.js';
export type { CheckOptions, CheckReport };
export type { Change, Finding } from './results/check.js';
export type { GraphReport } from './results/graph.js';
export type { ImportsReport } from './results/imports.js';
export type { ReachReport } from './results/reach.js';
export type { WhyReport } from './results/why.js';
export type { Rule, Severity } from './support/terms.js';
