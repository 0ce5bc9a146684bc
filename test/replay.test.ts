import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'node:test';
import { ROOT } from './support/cli.ts';
import { commit, folder, git, repository } from './support/repository.ts';

function replay(...args: string[]) {
  return spawnSync(process.execPath, [path.join(ROOT, 'scripts/replay.ts'), ...args], { encoding: 'utf8' });
}

const root = repository({ 'requirements.txt': 'flask\n', 'app.py': 'import flask\n' });
const forgets = commit(root, { 'config.py': 'import yaml\n' }, 'Read the \u001b[31mconfiguration');
commit(root, { 'config.py': null, 'settings.py': 'import yaml\n' }, 'Rename a file');
const breaks = commit(root, { 'pyproject.toml': '[project\n' }, 'Break a manifest');
git(root, 'switch', '-q', '-c', 'topic');
commit(root, { 'pyproject.toml': null, 'client.py': 'from httpx import Client\n' }, 'Call the API');
commit(root, { 'requirements.txt': 'flask\nhttpx\n' }, 'Declare httpx');
git(root, 'switch', '-q', 'main');
git(root, 'merge', '-q', '--no-ff', '-m', 'Merge topic', 'topic');

test('prints each block and each error, and counts the commits', () => {
  const { status, stdout } = replay(root, 'base..main');
  const lines = stdout.trimEnd().split('\n');
  assert.equal(status, 0);
  assert.equal(lines.length, 5);
  assert.equal(lines[0], `blocked ${forgets.slice(0, 10)} Read the \\u001b[31mconfiguration`);
  assert.match(lines[1], /^ {2}config\.py:1 undeclared: .*yaml/);
  assert.equal(lines[2], `no verdict ${breaks.slice(0, 10)} Break a manifest`);
  assert.match(lines[3], /^ {2}pyproject\.toml:1: /);
  assert.equal(lines[4], 'commits: 4, touching imports: 2, blocked: 1, without a verdict: 1');
});

test('reads a bare clone, skips the root, and takes a merge as one change', () => {
  const bare = folder();
  git(bare, 'clone', '-q', '--bare', root, '.');
  const lines = replay(bare, 'main', '--json').stdout.trimEnd().split('\n');
  const commits = lines.map((line) => JSON.parse(line));
  assert.deepEqual(
    commits.map(({ verdict, touches_imports }) => [verdict, touches_imports]),
    [
      ['blocked', true],
      ['passed', false],
      ['none', false],
      ['passed', true],
    ],
  );
  assert.equal(commits[0].report.findings[0].package, 'pyyaml');
});

for (const [name, args, message] of [
  ['no range', [root], /^usage: /],
  ['a missing folder', [path.join(root, 'gone'), 'main'], /gone: there is no such folder/],
  ['a folder outside git', [folder(), 'main'], /not a git repository/],
  ['an unknown revision', [root, 'mian'], /bad revision 'mian'/],
  ['an empty range', [root, 'main..main'], /holds no commit/],
]) {
  test(`refuses ${name}`, () => {
    const { status, stdout, stderr } = replay(...args);
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, message);
  });
}
