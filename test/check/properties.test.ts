// The comparison, on generated repositories. The seed is fixed, so a failure repeats.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { check } from '../../src/index.ts';
import { repository, type Tree } from '../support/repository.ts';
import { audit, pullRequest, summary } from '../support/verdicts.ts';

const RUNS = { seed: 20261221, numRuns: 20 };

const module = fc.constantFrom('yaml', 'click', 'httpx', 'redis', 'zq_x', 'os', 'google.cloud.storage');
const statement = fc
  .tuple(
    module,
    fc.constantFrom(
      'import @',
      'def f():\n    import @',
      'try:\n    import @\nexcept ImportError:\n    pass',
    ),
  )
  .map(([name, form]) => `${form.replace('@', name)}\n`);
const source = fc.array(statement, { minLength: 1, maxLength: 4 }).map((lines) => lines.join(''));
const list = fc
  .subarray(['pyyaml', 'click', 'celery[redis]', 'arrow', 'zqcorp-sdk'])
  .map((names) => `${names.join('\n')}\n`);
const project = fc.record({
  'requirements.txt': list,
  'requirements-dev.txt': list,
  'a.py': source,
  'pkg/b.py': source,
  'tests/test_c.py': source,
});
const tree = fc.tuple(project, project).map(([one, two]) => ({
  ...renamed(one, (path) => `one/${path}`),
  ...renamed(two, (path) => `two/${path}`),
}));

function renamed(files: Record<string, string>, name: (path: string) => string) {
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [name(path), text]));
}

function edited(files: Record<string, string>, edit: (text: string, path: string) => string) {
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [path, edit(text, path)]));
}

const HARMLESS: Record<string, (files: Record<string, string>) => Tree> = {
  'no change': (files) => files,
  'other line ends': (files) => edited(files, (text) => text.replaceAll('\n', '\r\n')),
  'another order of requirements': (files) =>
    edited(files, (text, path) => (path.endsWith('.txt') ? text.split('\n').reverse().join('\n') : text)),
  'another order of files': (files) =>
    renamed(files, (path) => path.replace('/a.py', '/z.py').replace('pkg/', 'aaa/')),
  'a renamed project': (files) => renamed(files, (path) => path.replace(/^one/, 'services/zeta')),
  'two renamed projects': (files) => renamed(files, (path) => `apps/${path}`),
};

for (const [title, change] of Object.entries(HARMLESS)) {
  it(`${title} introduces nothing, fixes nothing and changes no dependency`, () =>
    fc.assert(
      fc.asyncProperty(tree, async (files) => {
        const gone = Object.fromEntries(Object.keys(files).map((path) => [path, null]));
        const after = change(files);
        const report = await pullRequest(files, { ...gone, ...after });
        assert.deepEqual(
          summary(report),
          summary(await audit(files)).map((line) => `existing ${line}`),
        );
        assert.deepEqual([report.changes, report.first_imports, report.passed], [[], [], true]);
      }),
      RUNS,
    ));
}

it('a folder, a working tree and a commit give the same findings', () =>
  fc.assert(
    fc.asyncProperty(tree, async (files) => {
      const root = repository({}, files);
      const { findings } = await audit(files);
      assert.deepEqual((await check({ path: root })).findings, findings);
      assert.deepEqual((await check({ path: root, base: 'base', head: 'head' })).findings, findings);
    }),
    RUNS,
  ));
