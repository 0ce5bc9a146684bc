import { lazy } from '../support/collections.ts';
import { readData } from './table.ts';

const sharedRoots = lazy(() => new Set(readData('roots.txt').toString('latin1').trimEnd().split('\n')));

/** Whether separate packages install below this module, as they do below `google` and `google.cloud`. */
export function isSharedRoot(module: string): boolean {
  return sharedRoots().has(module);
}

// No package is told apart further down than this, and the bound keeps an absurdly long import cheap.
const MAX_DEPTH = 8;

/** `a`, `a.b` and `a.b.c` for `a.b.c`. */
export function prefixesOf(dotted: string): string[] {
  const parts = dotted.split('.', MAX_DEPTH);
  return parts.map((_, index) => parts.slice(0, index + 1).join('.'));
}

/**
 * What a module is compared by. Below the top level, packages of one family spell their modules freely, so
 * `google.cloud.secret_manager` and `google.cloud.secretmanager_v1beta1` have one key.
 * scripts/index/names.py computes the same key.
 */
export function moduleKey(module: string): string {
  const dot = module.indexOf('.') + 1;
  if (dot === 0) return module;
  const rest = module.slice(dot).replace(/_v\d[a-z\d]{0,12}$/, '');
  return module.slice(0, dot) + rest.replace(/[._]/g, '');
}
