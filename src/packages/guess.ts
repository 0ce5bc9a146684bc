// What a package's name says about its modules. A guess may explain a declaration; it never names a package to install.
import { isSharedRoot } from './roots.ts';

const PREFIXES = new Set(['python', 'python3', 'py', 'py3', 'django', 'dj', 'lib']);
const SUFFIXES = new Set(
  `python python3 py py3 sdk client binary bin api lib library core cli cpu gpu headless nightly lite ng fork
   package pkg bindings wrapper dev develop unstable weekly`.split(/\s+/),
);
const MAX_AFFIXES = 3;

export function isStubPackage(pkg: string): boolean {
  return pkg.startsWith('types-') || pkg.endsWith('-stubs');
}

/** How many parts of an import spell out the package's whole name: 2 for `acme.billing.Invoice` and acme-billing. */
export function matchOwnName(pkg: string, prefixes: string[]): number {
  return matchSpellings([letters(pkg)], prefixes);
}

/** As matchOwnName, but the name may have affixes that the module lacks, or the other way round. */
export function matchGuess(pkg: string, prefixes: string[]): number {
  if (isStubPackage(pkg)) return 0;
  return matchSpellings(spellingsOf(pkg), prefixes);
}

function matchSpellings(spellings: string[], prefixes: string[]): number {
  const index = prefixes.findLastIndex(
    (prefix) =>
      spellings.includes(letters(prefix.replace(/_v\d[a-z\d]{0,12}$/, ''))) ||
      spellings.includes(letters(prefix)),
  );
  // google-api-foo may be `google.foo`, but google-client is not all of `google`.
  return isSharedRoot(prefixes[index] ?? '') ? 0 : index + 1;
}

function spellingsOf(pkg: string): string[] {
  const parts = pkg.split('-');
  const stems: string[] = [];
  for (let start = 0; start < Math.min(parts.length, MAX_AFFIXES); start++) {
    for (let end = parts.length; end > start && parts.length - end <= MAX_AFFIXES; end--) {
      stems.push(parts.slice(start, end).join(''));
      if (!SUFFIXES.has(parts[end - 1] ?? '')) break;
    }
    if (!PREFIXES.has(parts[start] ?? '')) break;
  }
  return stems.flatMap((stem) => [stem, `py${stem}`, stem.replace(/^py/, ''), stem.replace(/(py|\d)$/, '')]);
}

function letters(name: string): string {
  return name.replace(/[-_.]/g, '').toLowerCase();
}
