import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { check } from '../../src/index.ts';
import { commit, folder, git, repository, write } from '../support/repository.ts';
import { compares, pullRequest, pyproject, summary, uvLock } from '../support/verdicts.ts';

const YAML = 'import yaml\n';
const DEBT = { 'requirements.txt': '', 'a.py': YAML };

describe('status', () => {
  compares('declaring fixes', DEBT, { 'requirements.txt': 'pyyaml' }, 'fixed error undeclared pyyaml');
  compares(
    'a milder finding in the base is no excuse',
    { 'requirements.txt': '', 'a.py': '', 'tests/t.py': YAML },
    { 'a.py': YAML },
    'error undeclared pyyaml',
  );
  compares(
    'another rule on the same package is',
    DEBT,
    { 'requirements-dev.txt': 'pyyaml' },
    'existing error dev-only pyyaml',
  );
  compares(
    'an ignored import is no finding of the base',
    { ...DEBT, 'a.py': 'import yaml  # importgate: ignore' },
    { 'b.py': YAML },
    'error undeclared pyyaml',
  );
  compares(
    "another project's debt is none of this one",
    { 'a/requirements.txt': '', 'a/m.py': YAML, 'b/requirements.txt': '', 'b/m.py': '' },
    { 'b/m.py': YAML },
    'error undeclared pyyaml',
    'existing error undeclared pyyaml',
  );
  compares(
    'repairing a manifest does not bring up old debt',
    { ...DEBT, 'requirements.txt': '<<<<<<< x' },
    { 'requirements.txt': '' },
    'existing error undeclared pyyaml',
  );
  compares(
    'nor does explaining a private package',
    { 'requirements.txt': 'zqcorp-sdk', 'a.py': 'import zq_x' },
    { 'b.py': 'import zqcorp_sdk' },
    'existing error undeclared zq_x',
  );
  compares(
    'but removing that package does',
    { 'requirements.txt': 'zqcorp-sdk', 'a.py': 'import zq_x' },
    { 'requirements.txt': '' },
    'error undeclared zq_x',
  );

  it('does not block on a file that the base could not read, and says so', async () => {
    const report = await pullRequest({ ...DEBT, 'a.py': `${YAML}\0` }, { 'a.py': YAML });
    assert.deepEqual(summary(report), ['warning undeclared pyyaml']);
    assert.match(report.problems[0].message, /could not be read in the base/);
  });
});

describe('moves', () => {
  const OLD = 'existing error undeclared pyyaml';
  const two = {
    'a/requirements.txt': '',
    'a/m.py': `import json, os\n${YAML}`,
    'a/k.py': '',
    'b/requirements.txt': '',
    'b/n.py': '',
  };
  compares('to another project', two, { 'a/m.py': null, 'b/m.py': two['a/m.py'] }, OLD);
  compares(
    'under another name, with edits',
    two,
    { 'a/m.py': null, 'b/z.py': `import json, os, re\n${YAML}` },
    OLD,
  );
  compares(
    'away from its declaration is a new fault',
    { ...two, 'a/requirements.txt': 'pyyaml' },
    { 'a/m.py': null, 'b/m.py': two['a/m.py'] },
    'error undeclared pyyaml',
    'warning unused pyyaml',
  );
  compares(
    'a project is split off',
    { 'requirements.txt': '', 'm.py': '', 'api/a.py': YAML },
    { 'api/requirements.txt': '' },
    OLD,
  );
  compares('a first manifest is added', { 'api/a.py': YAML }, { 'api/requirements.txt': '' }, OLD);

  it('a renamed project keeps its findings and declarations', async () => {
    const files = (at: string) => ({ [`${at}/requirements.txt`]: 'arrow', [`${at}/m.py`]: YAML });
    const report = await pullRequest(files('old'), {
      'old/requirements.txt': null,
      'old/m.py': null,
      ...files('new'),
    });
    assert.deepEqual([summary(report), report.changes], [[OLD, 'existing warning unused arrow'], []]);
  });
  it('a broken manifest may move', async () => {
    const report = await pullRequest(
      { 'a/pyproject.toml': '[x' },
      { 'a/pyproject.toml': null, 'b/pyproject.toml': '[x' },
    );
    assert.deepEqual([report.passed, report.problems.map(({ path }) => path)], [true, ['b/pyproject.toml']]);
  });
});

describe('changes', () => {
  const brief = ({ changes }) =>
    changes.map((it) => [it.change, it.package, it.direct, it.previous_version, it.version].join(' '));

  it('tell a new package from what it brings', async () => {
    const report = await pullRequest(
      {
        'pyproject.toml': pyproject('p', ['click']),
        'uv.lock': uvLock({ click: [] }),
        'a.py': 'import click',
      },
      {
        'pyproject.toml': pyproject('p', ['click', 'httpx']),
        'uv.lock': uvLock({ click: [], httpx: ['click', 'idna'], idna: [] }),
        'b.py': 'import httpx\n\ndef get():\n    httpx.get("")\n',
      },
    );
    assert.deepEqual(brief(report), ['added httpx true  1.0', 'added idna false  1.0']);
    const { scope, first_use, brings, usage } = report.changes[0];
    assert.deepEqual([scope, first_use, brings], ['runtime', { path: 'b.py', line: 1 }, ['idna']]);
    assert.deepEqual([usage?.items, usage?.scopes.map((it) => it.scope)], [['httpx.get'], ['get']]);
  });
  it('of the lock file alone are not direct', async () => {
    const base = {
      'pyproject.toml': pyproject('p', ['click']),
      'uv.lock': uvLock({ click: [] }),
      'a.py': 'import click',
    };
    assert.deepEqual(brief(await pullRequest(base, { 'uv.lock': uvLock({ click: [] }, '2.0') })), [
      'updated click false 1.0 2.0',
    ]);
    assert.deepEqual(brief(await pullRequest(base, { 'uv.lock': '[[' })), []);
  });
  it('leave out spelling, order and the file', async () => {
    const report = await pullRequest(
      { 'requirements.txt': 'PyYAML >=6, <7', 'a.py': YAML },
      { 'requirements.txt': null, 'pyproject.toml': pyproject('p', ['pyyaml<7,>=6']) },
    );
    assert.deepEqual(report.changes, []);
  });
  it('show a new scope, a first import and other use', async () => {
    const report = await pullRequest(
      { 'requirements.txt': 'pyyaml\nrich', 'a.py': '' },
      {
        'requirements.txt': 'pyyaml\ngunicorn',
        'requirements-dev.txt': 'rich',
        'a.py': YAML,
        Procfile: 'web: gunicorn a',
      },
    );
    assert.deepEqual(
      report.changes.map((it) => [it.package, it.previous_scope, it.scope, it.first_use?.path]),
      [
        ['gunicorn', undefined, 'runtime', 'Procfile'],
        ['rich', 'runtime', 'dev', undefined],
      ],
    );
    assert.deepEqual(
      report.first_imports.map((it) => it.package),
      ['pyyaml'],
    );
  });
});

describe('what is compared', () => {
  const CLEAN = { 'requirements.txt': '', 'a.py': '' };

  it('the merge base, not what the base branch did since', async () => {
    const root = repository({ ...CLEAN, 'requirements.txt': 'pyyaml', 'a.py': YAML });
    commit(root, { 'requirements.txt': 'pyyaml\nhttpx', 'b.py': 'import httpx' });
    git(root, 'checkout', '-q', '-b', 'topic', 'base');
    commit(root, { 'c.py': 'import rich' });
    const report = await check({ path: root, base: 'main' });
    assert.deepEqual([summary(report), report.changes], [['error undeclared rich'], []]);
  });
  it('the working tree, with untracked files and without ignored ones', async () => {
    const root = repository({ ...CLEAN, '.gitignore': 'scratch.py', 'gone.py': 'import rich' });
    write(root, { 'a.py': YAML, 'new.py': 'import httpx', 'scratch.py': 'import arrow', 'gone.py': null });
    assert.deepEqual(summary(await check({ path: root, base: 'HEAD' })), [
      'error undeclared httpx',
      'error undeclared pyyaml',
      'fixed error undeclared rich',
    ]);
  });
  it('the index alone with --staged', async () => {
    const root = repository(CLEAN);
    write(root, { 'a.py': YAML });
    git(root, 'add', 'a.py');
    write(root, { 'a.py': 'import httpx', 'requirements.txt': 'pyyaml' });
    assert.deepEqual(summary(await check({ path: root, staged: true })), ['error undeclared pyyaml']);
  });
  it('two commits of a bare repository, below a path', async () => {
    const bare = folder();
    git(bare, 'clone', '-q', '--bare', repository(CLEAN, { 'app/b.py': YAML, 'c.py': 'import rich' }), '.');
    assert.deepEqual(summary(await check({ path: `${bare}/app`, base: 'base', head: 'head' })), [
      'error undeclared pyyaml',
    ]);
    await assert.rejects(
      check({ path: `${bare}/typo`, base: 'base', head: 'head' }),
      /typo: neither commit has/,
    );
  });
});
