// Reads what other tools found inside real distributions. None of it goes into the index.
import fs from 'node:fs';
import { parse } from 'yaml';
import { getOrCreate } from '../../src/support/collections.ts';
import { normalizeName } from '../../src/support/names.ts';

/** Each package's importable names, as shallow as they go. */
export type Evidence = Map<string, string[]>;

const PUBLIC_MODULE = /^[A-Za-z]\w*(\.[A-Za-z]\w*)*$/;
// What an archive holds by mistake, and no project imports from it.
const LEAK =
  /^(tests?|testing|docs?|examples?|samples?|benchmarks?|scripts|tools|build|bin|src|setup|conftest)(\.|$)|__mypyc$/i;

export function readEvidence(files: string[]): Evidence {
  const found = new Map<string, Set<string>>();
  for (const file of files) {
    const text = fs.readFileSync(file, 'utf8');
    for (const [pkg, module] of file.endsWith('.yaml') ? gazellePairs(text) : upmPairs(text)) {
      if (!PUBLIC_MODULE.test(module) || LEAK.test(module)) continue;
      getOrCreate(found, normalizeName(pkg), () => new Set()).add(module);
    }
  }
  return new Map([...found].map(([pkg, modules]) => [pkg, shallowest(modules)]));
}

/** A gazelle_python.yaml, which rules_python generates from a project's wheels. */
function gazellePairs(text: string): [string, string][] {
  const mapping: Record<string, string> = parse(text, { uniqueKeys: false }).manifest.modules_mapping;
  return Object.entries(mapping).map(([module, pkg]) => [pkg, module]);
}

/** upm's pkgs.json, which has a line for each package that it installed. */
function upmPairs(text: string): [string, string][] {
  return text
    .trimEnd()
    .split('\n')
    .map((line): { name: string; modules?: string[] } => JSON.parse(line))
    .flatMap(({ name, modules = [] }) => modules.map((module): [string, string] => [name, module]));
}

function shallowest(modules: Set<string>): string[] {
  const hasParent = (module: string): boolean =>
    [...module.matchAll(/\./g)].some((dot) => modules.has(module.slice(0, dot.index)));
  return [...modules].filter((module) => !hasParent(module)).sort();
}
