import { textTable, words } from './table.ts';

const needs = textTable('needs.tsv');

/**
 * What a much-used package needs directly, across its recent versions. `atMost` adds what comes only with an extra
 * or an old version. The table is model-labelled: it is evidence that a pin is used, never proof of an installation.
 */
export function usualDependencies(pkg: string, atMost = true): string[] {
  return words(needs(pkg)).flatMap((name) => (name.endsWith('?') ? (atMost ? name.slice(0, -1) : []) : name));
}
