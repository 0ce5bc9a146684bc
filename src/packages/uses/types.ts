/**
 * One way in which packages are used without an import. Every condition that a row gives must hold.
 * The rows are model-labelled. They can take away an `unused` warning, and never cause a finding.
 */
export interface Use {
  /** Names apart by spaces. One may start or end with `*`. */
  packages: string;
  /** One of these is used. */
  with?: string;
  /** It matches a name or a quoted string in the code, or a line of a configuration or script file. */
  sign?: RegExp;
  /** It matches the path of a file of the project. */
  file?: RegExp;
}

/** A string that holds just one of these words. */
export function quoted(...words: string[]): RegExp {
  return new RegExp(`["'](?:${words.join('|')})["']`);
}
