// Holds the module graph equal to grimp's on real packages, but for differences that have a stated reason.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { importgate } from '../support/cli.ts';
import { pythonWith } from '../support/python.ts';
import { folder } from '../support/repository.ts';

const python = pythonWith('grimp==3.13', 'django==5.1.4', 'rich==13.9.4');

const PROGRAM = `
import grimp, importlib.util, json, sys
name = sys.argv[1]
graph = grimp.build_graph(name, include_external_packages=True, cache_dir=None)
print(json.dumps({
    "folder": importlib.util.find_spec(name).submodule_search_locations[0],
    "modules": [module for module in graph.modules if module.split(".")[0] == name],
    "edges": [[module, to] for module in graph.modules for to in graph.find_modules_directly_imported_by(module)],
}))
`;

for (const name of ['django', 'rich']) {
  test(`the module graph of ${name} agrees with grimp`, async (t) => {
    const grimp = JSON.parse(execFileSync(python, ['-c', PROGRAM, name], { encoding: 'utf8' }));
    const root = folder();
    fs.cpSync(grimp.folder, path.join(root, name), {
      recursive: true,
      filter: (file) => !file.endsWith('.pyc'),
    });
    const run = async (command: string) =>
      JSON.parse((await importgate(root, [command, '--format', 'json'])).stdout);
    const [{ nodes, edges }, { imports }] = [await run('graph'), await run('imports')];

    const modules = new Set(nodes.filter(({ kind }) => kind === 'module').map(({ id }) => id));
    assert.deepEqual([...modules.symmetricDifference(new Set(grimp.modules))], []);

    // grimp names an external by its top level.
    const arrow = (from: string, to: string) => `${from} > ${modules.has(to) ? to : to.split('.')[0]}`;
    const theirs = new Set<string>(grimp.edges.map(([from, to]) => arrow(from, to)));
    const ours = new Map(edges.map((edge) => [arrow(edge.from, edge.to), edge]));
    const pathOf = new Map(nodes.map((node) => [node.id, node.path]));
    const reasonFor = (difference: string) => {
      const [from, to] = difference.split(' > ');
      const edge = ours.get(difference);
      if (!edge) return from === to ? 'only grimp, as a module imports itself' : undefined;
      const isDynamic = imports.some(
        (one) => one.dynamic && one.path === pathOf.get(from) && one.line === edge.line,
      );
      return isDynamic ? 'only here, as the import is dynamic' : undefined;
    };
    const differences = [...theirs.symmetricDifference(ours)] as string[];
    t.diagnostic(`${modules.size} modules, ${theirs.intersection(ours).size} edges in both`);
    for (const difference of differences) t.diagnostic(`${difference}: ${reasonFor(difference)}`);
    assert.deepEqual(differences.filter((difference) => !reasonFor(difference)).slice(0, 50), []);
  });
}
