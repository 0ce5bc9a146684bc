// Verdicts with exact package facts, from an environment and from an index on loopback.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { distribution } from '../support/archives.ts';
import { serveIndex, wheel } from '../support/package-index.ts';
import { folder } from '../support/repository.ts';
import { audit, pullRequest, pyproject, summary, uvLock } from '../support/verdicts.ts';

process.env.IMPORTGATE_CACHE_DIR = folder();

const PACKAGES: Parameters<typeof wheel>[] = [
  [
    'zqcorp-sdk',
    '1.0',
    { 'zq_ledger/__init__.py': '' },
    ['Requires-Dist: zqcorp-base', 'Requires-Dist: pyyaml; extra == "config"'],
  ],
  ['zqcorp-base', '1.0', { 'zq_base.py': '' }, ['Requires-Dist: six']],
  ['zqcorp-other', '1.0', { 'zq_else.py': '' }],
];

const SOURCES = {
  '--site-packages': async () => ({
    sitePackages: folder(Object.assign({}, ...PACKAGES.map((it) => distribution(...it)))),
  }),
  '--index-url': async (test) => ({
    indexUrl: (
      await serveIndex(
        test,
        PACKAGES.map((it) => wheel(...it)),
      )
    ).url,
  }),
};

for (const [flag, open] of Object.entries(SOURCES)) {
  describe(flag, () => {
    const gives = (title: string, requirements: string, code: string, ...expected: string[]) =>
      it(title, async (test) => {
        const files = { 'requirements.txt': requirements, 'a.py': code };
        assert.notDeepEqual(summary(await audit(files)), expected);
        assert.deepEqual(summary(await audit(files, await open(test))), expected);
      });

    gives('understands a private package', 'zqcorp-sdk', 'import zq_ledger');
    gives(
      'makes uncertain firm',
      'zqcorp-other',
      'import zq_ledger',
      'error undeclared zq_ledger',
      'warning unused zqcorp-other',
    );
    gives(
      'overrules a guess from the name',
      'zqcorp-other',
      'import zqcorp_other, zq_else',
      'error undeclared zqcorp_other',
    );
    gives(
      'proves transitive without a lock file',
      'zqcorp-base',
      'import zq_base, six',
      'error transitive six',
    );
    gives(
      'knows what a declared extra brings',
      'zqcorp-sdk[config]',
      'import zq_ledger, yaml',
      'warning transitive pyyaml',
    );
    gives('recognises a pin', 'zqcorp-base\nsix<2', 'import zq_base');

    it('marks each newly locked package with its reach', async (test) => {
      const report = await pullRequest(
        { 'pyproject.toml': pyproject('p'), 'uv.lock': uvLock({}), 'p.py': '' },
        {
          'pyproject.toml': pyproject('p', ['zqcorp-sdk']),
          'uv.lock': uvLock({ 'zqcorp-sdk': ['zqcorp-base'], 'zqcorp-base': [] }),
          'p.py': 'import zq_ledger',
        },
        await open(test),
      );
      assert.deepEqual(
        report.changes.map((it) => [it.package, it.reach]),
        [
          ['zqcorp-base', 'unreachable'],
          ['zqcorp-sdk', 'reachable'],
        ],
      );
    });
  });
}

describe('an index', () => {
  const pages = ({ requests }) =>
    requests.map(({ path }) => path).filter((path) => path.startsWith('/simple/'));

  it('is not asked where nothing is open', async (test) => {
    const index = await serveIndex(test, []);
    await audit(
      { 'requirements.txt': 'flask\npyyaml', 'a.py': 'import flask, yaml' },
      { indexUrl: index.url },
    );
    assert.deepEqual(index.requests, []);
  });
  it('is asked only about what is declared and may settle the answer', async (test) => {
    const index = await serveIndex(
      test,
      PACKAGES.map((it) => wheel(...it)),
    );
    await audit(
      { 'requirements.txt': 'flask\nzqcorp-sdk', 'a.py': 'import flask, zq_ledger' },
      { indexUrl: index.url },
    );
    assert.deepEqual(pages(index), ['/simple/zqcorp-sdk/']);
  });
  it('is never asked about an imported name, or a package from a URL', async (test) => {
    const index = await serveIndex(test, []);
    await audit(
      { 'requirements.txt': 'zq-a @ https://example.com/a.zip', 'a.py': 'import zq_x, yaml' },
      { indexUrl: index.url },
    );
    assert.deepEqual(pages(index), []);
  });
  it('that fails is named, and the offline verdict stands', async (test) => {
    const index = await serveIndex(test, [], { intercept: (_, response) => response.writeHead(403).end() });
    const report = await audit(
      { 'requirements.txt': 'zqcorp-sdk', 'a.py': 'import zq_ledger' },
      { indexUrl: index.url },
    );
    assert.deepEqual(
      [summary(report), report.notices.map(({ kind }) => kind)],
      [['warning uncertain zq_ledger'], ['source-failed']],
    );
    assert.match(report.notices[0].message, /zqcorp-sdk.*403/);
  });
});
