import type { WhyReport } from '../results/why.js';
import type { WhyOptions } from './inspect-options.js';
/** Shows where a package or module is declared, what brings it in, and each use of it. */
export declare function why({ name, ...options }: WhyOptions): Promise<WhyReport>;
