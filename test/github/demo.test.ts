import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { DIST, ROOT, USER_NODE } from '../support/cli.ts';
import { folder } from '../support/repository.ts';

test('the demo runs in a clone with nothing installed', () => {
  const clone = folder();
  for (const part of ['package.json', 'scripts/demo.js', '__fixtures__/demo']) {
    fs.cpSync(path.join(ROOT, part), path.join(clone, part), { recursive: true });
  }
  fs.cpSync(DIST, path.join(clone, 'dist'), { recursive: true });
  const env = { PATH: process.env.PATH };
  const shown = execFileSync(USER_NODE, ['scripts/demo.js'], { cwd: clone, env, encoding: 'utf8' });

  assert.match(shown, /Failed: this change introduces 1 undeclared dependency/);
  assert.match(shown, /poetry add pyyaml[^]*anyio, h11, httpcore, sniffio[^]*poetry remove requests/);
  assert.match(shown, /passed=false\n +new=\["httpx"\]\n +unused=\["requests"\]\n +undeclared=\["pyyaml"\]/);
});
