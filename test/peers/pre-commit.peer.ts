// Both hooks under the real pre-commit, installed from a repository that holds this checkout's bundle.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { DIST, ROOT } from '../support/cli.ts';
import { pythonWith } from '../support/python.ts';
import { commit, folder, git, write } from '../support/repository.ts';

const source = folder();
for (const name of ['.pre-commit-hooks.yaml', 'package.json', 'package-lock.json']) {
  fs.copyFileSync(path.join(ROOT, name), path.join(source, name));
}
fs.cpSync(DIST, path.join(source, 'dist'), { recursive: true });
git(source, 'init', '-q');
const rev = commit(source, {});

const bin = folder({ importgate: `#!/bin/sh\nexec node '${path.join(DIST, 'cli.js')}' "$@"\n` });
fs.chmodSync(path.join(bin, 'importgate'), 0o755);
// Installing the hook must need nothing from a registry.
Object.assign(process.env, {
  PRE_COMMIT_HOME: folder(),
  npm_config_offline: 'true',
  npm_config_cache: folder(),
});
// pre-commit uses a Node that it finds outside the home folder, and would otherwise download one.
const PATH = process.env.PATH.split(path.delimiter).filter((entry) => !entry.includes('node_modules'));

for (const [id, more] of [
  ['importgate', []],
  ['importgate-system', [bin]],
]) {
  test(`${id} blocks only what a commit introduces`, () => {
    process.env.PATH = [...more, ...PATH].join(path.delimiter);
    const root = folder({
      '.pre-commit-config.yaml': JSON.stringify({ repos: [{ repo: source, rev, hooks: [{ id }] }] }),
    });
    git(root, 'init', '-q');
    execFileSync(pythonWith('pre-commit'), ['-m', 'pre_commit', 'install', '--install-hooks'], { cwd: root });
    const blocked = (files, pattern) =>
      assert.throws(
        () => commit(root, files),
        ({ stderr }) => pattern.test(stderr),
      );

    blocked({ 'app.py': 'import yaml\n', 'own.py': '' }, /app\.py:1/);
    commit(root, { 'requirements.txt': 'pyyaml\n' });

    // Old debt, and what is not staged, do not block.
    write(root, { 'old.py': 'import httpx, own\n' });
    git(root, 'add', '.');
    git(root, 'commit', '-qm', 'debt', '--no-verify');
    write(root, { 'new.py': 'import yaml\n', 'app.py': 'import rich\n', 'draft.py': 'import numpy\n' });
    git(root, 'add', 'new.py');
    git(root, 'commit', '-qm', 'partial');
    write(root, { 'app.py': 'import yaml\n', 'draft.py': null });

    // `commit -a` stages into an index of its own.
    write(root, { 'app.py': 'import rich\n' });
    assert.throws(
      () => git(root, 'commit', '-am', 'all'),
      ({ stderr }) => /app\.py:1/.test(stderr),
    );
    write(root, { 'app.py': 'import yaml\n' });

    blocked({ 'own.py': null }, /old\.py:1/);
  });
}
