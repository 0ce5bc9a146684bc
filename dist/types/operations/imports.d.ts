import { type ImportsReport } from '../results/imports.js';
import type { ImportsOptions } from './inspect-options.js';
/** Lists every imported name of a folder, file or notebook. */
export declare function imports(options?: ImportsOptions): Promise<ImportsReport>;
