/** What an installed or published distribution says of itself. */
export interface ExactFacts {
  package: string;
  version: string;
  /** Its importable names, dotted down to what it owns under a namespace: `google.cloud.storage`. */
  modules: string[];
  /** `extra` is the extra of this package that asks for the requirement, or null if it is always needed. */
  requires: { package: string; extras: string[]; extra: string | null }[];
}
