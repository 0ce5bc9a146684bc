import assert from 'node:assert/strict';
import { availableParallelism } from 'node:os';
import { describe, it } from 'node:test';
import { loadCases, setUp } from './support/cases.ts';
import { importgate } from './support/cli.ts';

const cases = loadCases();

describe('acceptance cases, on the built command line', { concurrency: availableParallelism() }, () => {
  it('are found', () => assert.ok(cases.length >= 145));

  for (const spec of cases) {
    it(spec.name, async () => {
      const { root, args } = setUp(spec);
      const { code, stdout, stderr } = await importgate(root, ['check', '--format', 'json', ...args]);
      assert.equal(code, spec.exit, stderr);
      for (const text of spec.says) assert.ok((stdout + stderr).includes(text), `never says ${text}`);
      if (spec.exit === 2) return assert.doesNotMatch(stderr, /\n\s+at /);

      const report = JSON.parse(stdout);
      const left = report.findings.filter(({ status }) => status === 'introduced');
      for (const { severity, rule, name, place } of spec.findings) {
        const at = left.findIndex(
          (it) =>
            it.severity === severity &&
            it.rule === rule &&
            (it.package === name || it.module === name) &&
            (!place || it.locations.some(({ path, line }) => place === path || place === `${path}:${line}`)),
        );
        assert.ok(at >= 0, `no ${severity} ${rule} ${name} ${place ?? ''}`);
        left.splice(at, 1);
      }
      assert.deepEqual(
        left.filter(({ severity }) => severity !== 'notice'),
        [],
      );
      const direct = report.changes.filter((it) => it.direct).map((it) => `${it.change} ${it.package}`);
      if (spec.changes.length > 0) assert.deepEqual(direct.sort(), spec.changes.toSorted());
    });
  }
});
