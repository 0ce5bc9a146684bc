import { textTable, words } from './table.ts';

const needs = textTable('needs.tsv');

/**
 * What a much-used package needs directly, across its recent versions and usual extras. The table is model-labelled:
 * it is evidence that a pin is used, never proof that something is installed.
 */
export function usualDependencies(pkg: string): string[] {
  return words(needs(pkg));
}
