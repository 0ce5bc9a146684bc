import { type GraphReport } from '../results/graph.js';
import type { GraphOptions } from './inspect-options.js';
/** Shows what depends on what, among modules or among functions, classes and top-level blocks. */
export declare function graph(options?: GraphOptions): Promise<GraphReport>;
