// Formats, flags, an index as the source, and the marks in `check`.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { importgate } from '../support/cli.ts';
import { serveIndex, wheel } from '../support/package-index.ts';
import { folder, repository } from '../support/repository.ts';
import { byStatus, headersOf, main, plain, poetry, reach, sitePackages } from './support.ts';

const PACKAGES = {
  aa: { files: { 'aa/__init__.py': 'import bb\nfrom . import _c', 'aa/_c.so': '' }, requires: ['bb', 'cc'] },
  ...plain('bb', 'cc', 'dd'),
};
const TREE = { ...poetry(PACKAGES), 'app.py': main('import aa\naa.run()') };
const EXPECTED = { reachable: 'aa bb', unknown: 'cc', unreachable: 'dd' };
const ENVIRONMENT = sitePackages(PACKAGES);
const run = (...args) => importgate(folder(TREE), ['reach', '--site-packages', ENVIRONMENT, ...args]);
const indexEnvironment = () => ({
  IMPORTGATE_CACHE_DIR: folder(),
  HTTP_PROXY: '',
  http_proxy: '',
  HTTPS_PROXY: '',
  https_proxy: '',
});

test('text is a tree', async () => {
  assert.equal(
    (await run()).stdout,
    `Entry points
  app.py:4  main

Reachable or unknown
  └─ aa 1.0     referenced  app.py:1
     ├─ bb 1.0  loaded      aa/__init__.py:1
     └─ cc 1.0  unknown     aa/_c.so is compiled, so its imports cannot be read.

Unreachable
  dd 1.0

4 packages: 2 reachable, 1 unknown, 1 unreachable.
`,
  );
});

test('--package shows the whole chain, and a name that is not locked is an error', async () => {
  assert.match(
    (await run('--package', 'BB')).stdout,
    /^bb 1.0: reachable and loaded\n {2}app.py:1\n {2}aa\/__init__.py:1 {2}\(aa\)\n/,
  );
  const { code, stderr } = await run('--package', 'zzzzz');
  assert.deepEqual([code, stderr], [2, 'importgate: "zzzzz" is neither locked nor declared.\n']);
});

test('mermaid draws sure paths solid and possible ones dotted', async () => {
  const lines = async (...args) =>
    (await run('--format', 'mermaid', ...args)).stdout
      .split('\n')
      .map((line) => line.trim())
      .slice(0, -3);
  assert.deepEqual(await lines(), [
    'flowchart LR',
    'n0(["entry points"])',
    'n1["aa 1.0<br>referenced"]',
    'n2["bb 1.0<br>loaded"]',
    'n3["cc 1.0<br>unknown"]:::unknown',
    'n4["dd 1.0<br>unreachable"]:::unreachable',
    'n0 --> n1',
    'n1 --> n2',
    'n1 -.-> n3',
  ]);
  assert.deepEqual((await lines('--package', 'bb')).slice(2), [
    'n1["bb 1.0<br>loaded"]',
    'n2["aa"]',
    'n0 --> n2',
    'n2 --> n1',
  ]);
});

test('without a source, the report says what its answer rests on', async () => {
  const { stdout } = await importgate(folder(TREE), ['reach']);
  assert.match(stdout, /bb 1.0 +unknown +aa was not read, and may need it\./);
  assert.match(stdout, /No library was read/);
  assert.match(
    (await importgate(folder({ 'app.py': '' }), ['reach'])).stdout,
    /^No package is locked or declared here/,
  );
});

const WHEELS = Object.entries(PACKAGES).map(([name, it]) => wheel(name, '1.0', it.files, headersOf(it)));

test('an index gives the same answer, and is asked only about locked packages', async (t) => {
  const extra = wheel('dd', '1.0', { 'dd.py': '' }, ['Requires-Dist: not-locked']);
  const index = await serveIndex(t, [...WHEELS.slice(0, 3), extra]);
  const root = folder({ ...TREE, 'app.py': main('import aa, never_declared') });
  const report = await reach(root, ['--index-url', index.url], indexEnvironment());
  assert.deepEqual([byStatus(report), report.problems], [EXPECTED, []]);
  const pages = index.requests.map(({ path }) => path).filter((path) => path.startsWith('/simple'));
  assert.deepEqual(pages.sort(), ['/simple/aa/', '/simple/bb/', '/simple/cc/', '/simple/dd/']);
});

test('where an index fails, the report says so and the requirements are unknown', async (t) => {
  const intercept = (request, response) => request.url === '/simple/aa/' && response.writeHead(403).end();
  const index = await serveIndex(t, WHEELS, { intercept });
  const report = await reach(folder(TREE), ['--index-url', index.url], indexEnvironment());
  assert.deepEqual(byStatus(report), { reachable: 'aa', unknown: 'bb cc', unreachable: 'dd' });
  assert.equal(report.problems.length, 1);
  assert.match(report.problems[0].message, /^Could not read aa from .*status 403/);
});

test('with a source, check marks each newly locked package', async () => {
  const root = repository({ ...poetry({}), 'app.py': main('') }, TREE);
  const args = [
    'check',
    '--base',
    'base',
    '--head',
    'head',
    '--site-packages',
    ENVIRONMENT,
    '--format',
    'json',
  ];
  const { changes } = JSON.parse((await importgate(root, args)).stdout);
  const marks = Object.fromEntries(changes.map((change) => [change.package, change.reach]));
  assert.deepEqual(marks, { aa: 'reachable', bb: 'reachable', cc: 'unknown', dd: 'unreachable' });
});
