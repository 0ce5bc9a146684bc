// One program under every lock format: it imports aa, which needs bb and cc but imports only bb. dd is for development.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { folder, git } from '../support/repository.ts';
import { byStatus, main, plain, poetry, reach, sitePackages } from './support.ts';

const PACKAGES = {
  aa: { files: { 'aa.py': 'import bb' }, requires: ['bb', 'cc'] },
  ...plain('bb', 'cc'),
  dd: { files: { 'dd.py': '' }, dev: true },
};
const ENVIRONMENT = sitePackages(PACKAGES);
const MANIFEST = { 'pyproject.toml': poetry(PACKAGES)['pyproject.toml'] };
const entries = (table, write) =>
  ['aa', 'bb', 'cc', 'dd']
    .map((name) => `[[${table}]]\nname = "${name}"\nversion = "1.0"\n${write(name)}\n`)
    .join('\n');
const pinned = (...names) => Object.fromEntries(names.map((name) => [name, { version: '==1.0' }]));
const WITH_EDGES = { reachable: 'aa', unknown: 'bb cc', unreachable: 'dd' };

const FORMATS = {
  'poetry.lock': [poetry(PACKAGES), WITH_EDGES],
  'uv.lock': [
    {
      ...MANIFEST,
      'uv.lock': `version = 1\n${entries('package', (name) => (name === 'aa' ? 'dependencies = [{ name = "bb" }, { name = "cc" }]' : ''))}\n[[package]]\nname = "shop"\nsource = { virtual = "." }\ndependencies = [{ name = "aa" }]\n[package.dev-dependencies]\ndev = [{ name = "dd" }]\n`,
    },
    WITH_EDGES,
  ],
  'pdm.lock': [
    {
      ...MANIFEST,
      'pdm.lock': `[metadata]\nlock_version = "4.5.0"\n${entries('package', (name) => (name === 'aa' ? 'dependencies = ["bb", "cc>=1"]' : ''))}`,
    },
    WITH_EDGES,
  ],
  'Pipfile.lock': [
    {
      Pipfile: '[packages]\naa = "*"\n[dev-packages]\ndd = "*"\n',
      'Pipfile.lock': JSON.stringify(
        { _meta: {}, default: pinned('aa', 'bb', 'cc'), develop: pinned('dd') },
        null,
        2,
      ),
    },
    WITH_EDGES,
  ],
  // Nothing in it says what aa needs, or that dd is for development alone.
  'pylock.toml': [
    {
      ...MANIFEST,
      'pylock.toml': `lock-version = "1.0"\ncreated-by = "test"\n${entries('packages', () => '')}`,
    },
    { reachable: 'aa', unknown: 'bb cc dd' },
  ],
  'compiled requirements': [
    {
      'requirements.in': 'aa\n',
      'requirements.txt':
        'aa==1.0\n    # via -r requirements.in\nbb==1.0\n    # via aa\ncc==1.0\n    # via aa\n',
      'requirements-dev.in': 'dd\n',
      'requirements-dev.txt': 'dd==1.0\n    # via -r requirements-dev.in\n',
    },
    WITH_EDGES,
  ],
  'no lock file': [
    { 'requirements.txt': 'aa==1.0\n', 'requirements-dev.txt': 'dd\n' },
    { reachable: 'aa', unknown: 'dd' },
  ],
};

describe('lock formats', { concurrency: 2 }, () => {
  for (const [format, [files, offline]] of Object.entries(FORMATS)) {
    test(format, async () => {
      const root = folder({ ...files, 'app.py': main('import aa') });
      const report = await reach(root, ['--site-packages', ENVIRONMENT]);
      assert.deepEqual(
        [byStatus(report), report.problems],
        [{ reachable: 'aa bb', unreachable: 'cc dd' }, []],
      );
      assert.ok(report.packages.every(({ version }) => version === '1.0'));
      assert.deepEqual(byStatus(await reach(root, [])), offline);
    });
  }
});

test('a path may pass through a package that the lock file leaves out', async () => {
  const installed = {
    aa: { files: { 'aa.py': 'import hidden' }, requires: ['hidden'] },
    hidden: { files: { 'hidden.py': 'import bb' } },
    ...plain('bb'),
  };
  const root = folder({ ...poetry(plain('aa', 'bb')), 'app.py': main('import aa') });
  assert.deepEqual(byStatus(await reach(root, ['--site-packages', sitePackages(installed)])), {
    reachable: 'aa bb',
  });
});

test('another installed version is followed, and named as a problem', async () => {
  const files = poetry(plain('aa'));
  const root = folder({
    ...files,
    'poetry.lock': files['poetry.lock'].replace('"1.0"', '"2.0"'),
    'app.py': main('import aa'),
  });
  const { problems } = await reach(root, ['--site-packages', ENVIRONMENT]);
  assert.deepEqual(
    problems.map((it) => `${it.path} ${it.message}`),
    ['poetry.lock aa 1.0 is installed in place of 2.0, and was followed instead.'],
  );
});

test('a reachable package that is not installed is named as a problem', async () => {
  const root = folder({ ...poetry(plain('requests', 'colorama')), 'app.py': main('import requests') });
  const { problems } = await reach(root, ['--site-packages', ENVIRONMENT]);
  assert.deepEqual(
    problems.map((it) => it.message),
    ['requests is not in the given source of packages, so its imports were not followed.'],
  );
});

const member = (name, needs) =>
  `[project]\nname = "${name}"\nversion = "1"\ndependencies = ${JSON.stringify(needs)}\n`;
const local = (name, needs) =>
  `[[package]]\nname = "${name}"\nversion = "1"\nsource = { editable = "${name}" }\ndependencies = [${needs.map((need) => `{ name = "${need}" }`)}]\n`;
const WORKSPACE = {
  'pyproject.toml': '[tool.uv.workspace]\nmembers = ["web", "core", "jobs"]\n',
  'uv.lock': `version = 1\n[manifest]\nmembers = ["core", "jobs", "web"]\n${entries('package', () => '')}${local('web', ['core'])}${local('core', ['aa', 'cc'])}${local('jobs', ['dd'])}`,
  'web/pyproject.toml': member('web', ['core']),
  'web/serve.py': main('from core import db'),
  'core/pyproject.toml': member('core', ['aa', 'cc']),
  'core/src/core/__init__.py': '',
  'core/src/core/db.py': 'import aa',
  'core/src/core/unused.py': 'import cc',
  'jobs/pyproject.toml': member('jobs', ['dd']),
  'jobs/nightly.py': main('import dd'),
};

test('a workspace gets one answer, and a member its own', async () => {
  const root = folder(WORKSPACE);
  git(root, 'init', '-q');
  const whole = await reach(root, ['--site-packages', ENVIRONMENT]);
  assert.deepEqual(byStatus(whole), { reachable: 'aa bb dd', unreachable: 'cc' });
  const web = await reach(root, ['web', '--site-packages', ENVIRONMENT]);
  assert.deepEqual(byStatus(web), { reachable: 'aa bb core', unreachable: 'cc dd jobs' });
  assert.deepEqual(
    web.packages[0].chain.map((step) => step.path),
    ['web/serve.py', 'core/src/core/db.py'],
  );
});

test('code from elsewhere in the repository runs with the packages of the project that imports it', async () => {
  const root = folder({
    'api/requirements.txt': 'aa\ncc\ndd\n',
    'api/app.py': main(
      'import sys, os\nsys.path.append(os.path.join(os.path.dirname(__file__), ".."))\nimport shared.db',
    ),
    'shared/__init__.py': 'from . import log',
    'shared/log.py': 'import cc',
    'shared/db.py': 'import aa',
  });
  git(root, 'init', '-q');
  const report = await reach(root, ['api', '--site-packages', ENVIRONMENT]);
  assert.deepEqual(byStatus(report), { reachable: 'aa bb cc', unreachable: 'dd' });
});
