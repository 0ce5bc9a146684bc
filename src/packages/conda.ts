import { normalizeName } from '../support/names.ts';
import { isWellKnown } from './providers.ts';
import { textTable } from './table.ts';

// By normalised conda name: the PyPI name, nothing if it is the same, or `-` for what is no Python library.
const pypiNames = textTable('conda.tsv');
// By PyPI name, only where conda spells it differently.
const condaNames = textTable('conda-renames.tsv');

const SYSTEM_PREFIX =
  /^(-|lib|r-|bioconductor-|perl-|ruby-|rb-|rust-|go-|xorg-|xcb-|font-|fonts-|m2-|m2w64-|msys2-|cuda-|nsight-|aws-c-|gst-|qt[56]?-|llvm-|clang-|gcc-|gxx-|gfortran-|binutils-|vs20\d\d|vc\d|ucx-|mkl-devel)/;
const SYSTEM_SUFFIX =
  /-(compilers?|cpp|mutex|devel|(linux|osx|win)-(64|32|aarch64|arm64|ppc64le)|cos[67]-x86-64)$/;

/** A conda package's name on PyPI, or null if it is no Python library. An unknown name is taken to be the same. */
export function fromConda(name: string): string | null {
  const key = normalizeName(name);
  const row = pypiNames(key);
  if (row === undefined) {
    // Other channels split a package as conda-forge does: snakemake-minimal is snakemake without its extras.
    const whole = key.replace(/-(?:minimal|base)$/, '');
    if (whole !== key && isWellKnown(whole) && !isWellKnown(key)) return whole;
    return looksLikeSystemPackage(key) ? null : key;
  }
  return row === '-' ? null : row || key;
}

/** Whether fromConda knows its answer, rather than assuming it. */
export function isKnownConda(name: string): boolean {
  const key = normalizeName(name);
  return pypiNames(key) !== undefined || looksLikeSystemPackage(key);
}

/** Undefined where conda-forge is not known to have the package. */
export function toConda(pkg: string): string | undefined {
  return condaNames(pkg) ?? (pypiNames(pkg) === '' ? pkg : undefined);
}

function looksLikeSystemPackage(key: string): boolean {
  return (SYSTEM_PREFIX.test(key) || SYSTEM_SUFFIX.test(key)) && !isWellKnown(key);
}
