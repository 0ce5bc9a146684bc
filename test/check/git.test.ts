// Repositories as they come, and input that is meant to do harm. All through the built command line.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { importgate } from '../support/cli.ts';
import { commit, folder, git, repository, type Tree, write } from '../support/repository.ts';
import { summary } from '../support/verdicts.ts';

const YAML = 'import yaml\n';
const CLEAN = { 'requirements.txt': '', 'a.py': '' };
const COMMITS = ['--base', 'base', '--head', 'head'];

async function report(root: string, ...args: string[]) {
  const { stdout, stderr } = await importgate(root, ['check', '--format', 'json', ...args]);
  assert.equal(stderr, '');
  return JSON.parse(stdout);
}

async function refuses(root: string, args: string[], message: RegExp, env = {}) {
  const { code, stdout, stderr } = await importgate(root, args, env);
  assert.deepEqual([code, stdout], [2, '']);
  assert.match(stderr, message);
  assert.doesNotMatch(stderr, /\n\s+at /);
}

describe('no verdict, and the remedy', { concurrency: 2 }, () => {
  const root = repository(CLEAN);
  it('an unknown revision', () =>
    refuses(root, ['check', '--base', 'nope'], /"nope" names no commit.*git fetch/));
  it('--head alone', () => refuses(root, ['check', '--head', 'base'], /--head needs --base/));
  it('an unknown flag', () => refuses(root, ['check', '--bse', 'x'], /unknown option.*\n.*--base/));
  it('an unknown rule', () => refuses(root, ['check', '--fail-on', 'unsued'], /Did you mean "unused"/));
  it('a missing path', () => refuses(root, ['check', 'nope'], /nope: there is no such file/));
  it('no repository', () =>
    refuses(folder(CLEAN), ['check', '--base', 'main'], /not in a git repository.*leave out --base/));
  it('an empty repository', async () => {
    const empty = folder({ 'a.py': YAML });
    git(empty, 'init', '-q');
    await refuses(empty, ['check', '--base', 'main'], /no commits yet/);
    assert.deepEqual(summary(await report(empty)), ['error undeclared pyyaml']);
  });
  it('unrelated histories', async () => {
    const other = repository(CLEAN);
    git(other, 'checkout', '-q', '--orphan', 'other');
    commit(other, { 'b.py': '' });
    await refuses(other, ['check', '--base', 'main'], /histories are unrelated/);
  });
  it('a shallow clone', async () => {
    const origin = repository(CLEAN, { 'b.py': '' });
    const clone = folder();
    git(clone, 'clone', '-q', '--depth', '1', `file://${origin}`, '.');
    git(clone, 'fetch', '-q', '--depth', '1', 'origin', 'tag', 'base');
    await refuses(clone, ['check', '--base', 'base'], /git fetch --unshallow/);
  });
  it('no git, which an audit does not need', async () => {
    const files = repository({ 'a.py': YAML, '.gitignore': 'b.py' });
    write(files, { 'b.py': 'import rich' });
    await refuses(files, ['check', '--base', 'base'], /git was not found. Install git/, { PATH: '' });
    const { code, stdout } = await importgate(files, ['check', '--format', 'json'], { PATH: '' });
    assert.deepEqual([code, summary(JSON.parse(stdout))], [1, ['error undeclared pyyaml']]);
  });
});

describe('repositories', { concurrency: 2 }, () => {
  it('a submodule may hold the module of its name', async () => {
    const root = repository({ ...CLEAN, 'a.py': 'import zq_sub, yaml' });
    git(root, 'update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},libs/zq_sub`);
    fs.mkdirSync(path.join(root, 'libs/zq_sub'), { recursive: true });
    assert.deepEqual(summary(await report(root)), ['error undeclared pyyaml', 'warning uncertain zq_sub']);
  });
  it('an absent blob is a problem, causes no unused, and the rest is judged', async () => {
    const root = repository({ 'requirements.txt': 'arrow', 'a.py': 'import arrow' }, { 'b.py': YAML });
    const id = git(root, 'rev-parse', 'head:a.py');
    fs.rmSync(path.join(root, '.git/objects', id.slice(0, 2), id.slice(2)));
    const result = await report(root, ...COMMITS);
    assert.deepEqual(
      [summary(result), result.problems.map((it) => it.path)],
      [['error undeclared pyyaml'], ['a.py']],
    );
  });
  it('a sparse checkout is read in full', async () => {
    const root = repository({ 'requirements.txt': 'arrow', 'a/a.py': 'import arrow', 'b/b.py': YAML });
    git(root, 'sparse-checkout', 'set', 'b');
    assert.equal(fs.existsSync(path.join(root, 'a')), false);
    assert.deepEqual(summary(await report(root, '--base', 'HEAD')), ['existing error undeclared pyyaml']);
  });
  it('5,000 changed files and 5,000 findings', async () => {
    const files: Tree = {};
    for (let n = 0; n < 5000; n += 1) files[`p/d${n % 50}/m${n}.py`] = `import zq_${n}\n`;
    const { findings } = await report(repository(CLEAN, files), ...COMMITS);
    assert.equal(findings.filter(({ severity }) => severity === 'error').length, 5000);
  });
  it('paths written as on Windows', async () => {
    const root = folder({ 'requirements.txt': '-r deps\\web.txt', 'deps/web.txt': 'pyyaml', 'a.py': YAML });
    assert.deepEqual(summary(await report(root)), []);
  });
  it('a file past the size limit and a binary are named, and the rest is judged', async () => {
    const files = {
      'requirements.txt': 'arrow',
      'a.py': YAML,
      'big.py': Buffer.alloc(60e6, '#\n'),
      'bin.py': Buffer.alloc(99),
    };
    const result = await report(folder(files));
    assert.deepEqual(
      [summary(result), result.problems.map((it) => it.path)],
      [['error undeclared pyyaml'], ['big.py', 'bin.py']],
    );
  });
});

describe('an untrusted change', { concurrency: 2 }, () => {
  const outside = folder({
    'secret.txt': 'zq-secret',
    'secret.py': 'import zq_secret',
    'p/pyproject.toml': '[project]\nname = "zq-secret"',
  });
  const up = `../${path.basename(outside)}`;
  const attempts: Record<string, Tree> = {
    'a link to a source file': { 'b.py': { link: `${outside}/secret.py` } },
    'a link to a folder': { b: { link: up } },
    'a link as a manifest': { 'requirements-x.txt': { link: `${up}/secret.txt` } },
    'an include': { 'requirements.txt': `-r ${up}/secret.txt\n-r ${outside}/secret.txt` },
    'an include through a link': { b: { link: up }, 'requirements.txt': '-r b/secret.txt' },
    'a path requirement': { 'requirements.txt': `-e ${up}/p` },
    'a file that setup.py reads': {
      'setup.py': `from setuptools import setup\nsetup(install_requires=open("${up}/secret.txt").readlines())`,
    },
  };
  for (const [title, files] of Object.entries(attempts)) {
    it(`reads nothing outside by ${title}`, async () => {
      const root = repository(CLEAN, files);
      const results = [await report(root, ...COMMITS), await report(root, '--base', 'base')];
      fs.rmSync(path.join(root, '.git'), { recursive: true });
      assert.doesNotMatch(JSON.stringify([...results, await report(root)]), /zq.secret/);
    });
  }
  it('has a link within the repository followed, and judged once', async () => {
    const root = repository({
      'deps/real.txt': 'click',
      'requirements.txt': { link: 'deps/real.txt' },
      'a.py': `import click\n${YAML}`,
      'b.py': { link: 'a.py' },
      loop: { link: '.' },
    });
    const { findings } = await report(root);
    assert.deepEqual(
      findings.map(({ locations }) => locations.map((it) => it.path)),
      [['a.py']],
    );
  });
  it('has no revision or file name taken as an option of git', async () => {
    const root = repository(CLEAN, { '--output=x.py': YAML });
    await refuses(root, ['check', '--base=--output=leak'], /names no commit/);
    assert.deepEqual(summary(await report(root, ...COMMITS, '--', '--output=x.py')), [
      'error undeclared pyyaml',
    ]);
    assert.equal(fs.existsSync(path.join(root, 'leak')), false);
  });
  it('has its file names printed as text', async () => {
    const { stdout } = await importgate(folder({ 'a\n::error::x\x1b[31m.py': YAML }), ['check']);
    assert.match(stdout, /pyyaml/);
    assert.ok(!stdout.includes('\x1b') && !/^::/m.test(stdout));
  });
});
