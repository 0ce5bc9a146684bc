// pip and conda's own parsers read what `export` writes.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { LIBRARY } from '../edit/support.ts';
import { importgate } from '../support/cli.ts';
import { pythonWith } from '../support/python.ts';
import { folder } from '../support/repository.ts';

async function readBack(to, script) {
  const cwd = folder(LIBRARY);
  assert.equal((await importgate(cwd, ['export', '--to', to, '--output', 'out'])).code, 0);
  const python = pythonWith('py-rattler', 'conda-souschef', 'jinja2');
  return JSON.parse(
    execFileSync(python, ['-c', `import json\n${script}\nprint(json.dumps(result))`], {
      cwd,
      encoding: 'utf8',
    }),
  );
}

const PIP = `
from pip._internal.req.constructors import install_req_from_line
from pip._internal.req.req_file import parse_requirements
pip_name = lambda line: install_req_from_line(line).name`;

test('pip reads the requirements', async () => {
  const script = `${PIP}\nresult = [pip_name(line.requirement) for line in parse_requirements("out", None)]`;
  assert.deepEqual(await readBack('requirements', script), [
    'celery',
    'colorama',
    'numpy',
    'pyyaml',
    'torch',
  ]);
});

test('rattler and pip read the environment', async () => {
  const script = `${PIP}
from rattler import MatchSpec
from ruamel.yaml import YAML
*conda, pip = YAML(typ="safe").load(open("out"))["dependencies"]
result = [str(MatchSpec(spec, strict=True)) for spec in conda] + [pip_name(line) for line in pip["pip"]]`;
  assert.deepEqual(await readBack('conda-env', script), [
    'python >=3.10',
    'numpy >=1.26,<3',
    'pyyaml',
    'pytorch ==2.4.1',
    'pip',
    'celery',
    'colorama',
  ]);
});

test('souschef, Jinja and rattler read the recipe', async () => {
  const script = `
import jinja2
from rattler import MatchSpec, Version
from ruamel.yaml import YAML
from souschef.recipe import Recipe
recipe = Recipe(load_file="out")
rendered = jinja2.Template(open("out").read(), undefined=jinja2.StrictUndefined).render(PYTHON="python")
meta = YAML(typ="safe").load(rendered)
specs = meta["requirements"]["host"] + meta["requirements"]["run"] + meta["test"]["requires"]
result = {
    "version": str(Version(meta["package"]["version"])),
    "names": sorted({MatchSpec(spec, strict=True).name.normalized for spec in specs}),
    "selectors": [str(item.selector) for item in recipe["requirements"]["run"] if getattr(item, "selector", None)],
    "summary": meta["about"]["summary"],
}`;
  assert.deepEqual(await readBack('conda-recipe', script), {
    version: '1.20',
    names: ['celery', 'colorama', 'hatchling', 'numpy', 'pip', 'pytest', 'python', 'pytorch', 'pyyaml'],
    selectors: ['win'],
    summary: 'Tides: {{ high }} and [low]',
  });
});
