import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, test } from 'node:test';
import { importgate } from '../support/cli.ts';
import { folder } from '../support/repository.ts';
import { byStatus, main, plain, poetry, reach, reachInstalled } from './support.ts';

const PACKAGES = plain('aa', 'bb');
const OTHER = { 'shop/__init__.py': '', 'shop/other.py': 'import bb' };

const CASES = [
  ['a __main__ module', { 'shop/__main__.py': 'import aa' }, 'main shop/__main__.py:1'],
  ['a __main__ block', { 'run.py': 'if __name__ == "__main__":\n    import aa' }, 'main run.py:1'],
  [
    'a script',
    { ...poetry(PACKAGES, '[project.scripts]\nx = "shop.cli:go"'), 'shop/cli.py': 'import aa' },
    'script pyproject.toml:7',
  ],
  ['a WSGI module', { 'shop/wsgi.py': 'from aa import application' }, 'server shop/wsgi.py:1'],
  ['an ASGI application', { 'shop/web.py': 'import aa\napi: App = aa.FastAPI()' }, 'server shop/web.py:2'],
  ['--entry with a file', { 'job.py': 'import aa' }, 'given job.py:1', '--entry', 'job.py'],
  [
    '--entry with a function',
    { 'shop/job.py': 'import aa' },
    'given shop/job.py:1',
    '--entry',
    'shop.job:run',
  ],
];

describe('the search starts at', { concurrency: 2 }, () => {
  for (const [what, tree, entry, ...args] of CASES) {
    test(what, async () => {
      const report = await reachInstalled({ ...OTHER, ...tree }, PACKAGES, ...args);
      assert.deepEqual(byStatus(report), { reachable: 'aa', unreachable: 'bb' });
      assert.deepEqual(
        report.entry_points.map((it) => `${it.kind} ${it.path}:${it.line}`),
        [entry],
      );
    });
  }
});

test('a library starts at its public modules, whatever its tests and tools do', async () => {
  const tree = {
    'src/shop/__init__.py': '',
    'src/shop/api.py': 'import aa',
    'src/shop/_old.py': 'import bb',
    'tests/test_api.py': main('import bb'),
    'scripts/release.py': main('import bb'),
  };
  const report = await reachInstalled(tree, PACKAGES);
  assert.deepEqual(byStatus(report), { reachable: 'aa', unreachable: 'bb' });
  assert.deepEqual(
    report.entry_points.map((it) => `${it.kind} ${it.path}`),
    ['public src/shop/__init__.py', 'public src/shop/api.py'],
  );
});

test('a container’s command, a handler and Alembic’s files are entry points too', async () => {
  const tree = {
    'app.py': main(''),
    Dockerfile: 'FROM python\nRUN python build_assets.py\nCMD ["python", "/app/worker.py"]',
    'worker.py': 'import aa',
    'build_assets.py': 'import dd',
    'hook.py': 'import bb\ndef lambda_handler(event, context): pass',
    'db/env.py': 'from alembic import context',
    'db/versions/1_first.py': 'import cc',
  };
  const report = await reachInstalled(tree, plain('aa', 'alembic', 'bb', 'cc', 'dd'));
  assert.deepEqual(byStatus(report), { reachable: 'aa alembic bb cc', unreachable: 'dd' });
});

test('--entry may be written from the project, and a wrong one is an error', async () => {
  const root = folder({ ...poetry(PACKAGES), ...OTHER, 'job.py': 'import aa' });
  for (const entry of ['job.py', `${path.basename(root)}/job.py`]) {
    const report = await reach(path.dirname(root), [path.basename(root), '--entry', entry]);
    assert.deepEqual(byStatus(report), { reachable: 'aa', unreachable: 'bb' });
  }
  const { code, stderr } = await importgate(root, ['reach', '--entry', 'shop.nothing:run']);
  assert.equal(code, 2);
  assert.match(stderr, /The entry point "shop.nothing:run" is neither/);
});
