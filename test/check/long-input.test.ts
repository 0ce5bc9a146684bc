// A regular expression holds about 32,000 characters in a row, so nothing that is read may go into one unchecked.
import assert from 'node:assert/strict';
import { it } from 'node:test';
import { why } from '../../src/index.ts';
import { folder } from '../support/repository.ts';
import { audit, audits, compares } from '../support/verdicts.ts';

const LONG = 'n'.repeat(40_000);

for (const [file, text, place] of [
  ['.gitignore', LONG, '.gitignore'],
  ['pyproject.toml', `[tool.deptry]\nexclude = ["${LONG}"]`, 'pyproject.toml:2'],
  ['pyproject.toml', `[tool.fawltydeps]\nexclude = ["${LONG}"]`, 'pyproject.toml:2'],
  ['importgate.toml', `exclude = ["${LONG}*"]`, 'importgate.toml:1'],
]) {
  it(`a pattern that is too long is named: ${text.slice(0, 16)} in ${file}`, () =>
    assert.rejects(audit({ [file]: text, 'a.py': '' }), {
      message: `${place}: a pattern is too long to match`,
    }));
}

compares(
  'in a repository, the other lines of such a .gitignore still count',
  { 'requirements.txt': '' },
  { '.gitignore': `zq_local.py\n${LONG}\n`, 'a.py': 'import zq_local, zq_other' },
  'error undeclared zq_other',
  'warning uncertain zq_local',
);

const AROUND = { 'a.py': 'APPS = ["acme.app"]', Dockerfile: 'CMD python a.py' };

audits(
  'a package with a long name is judged',
  { ...AROUND, 'requirements.txt': LONG },
  `warning unused ${LONG}`,
);

audits('a long module does not hide the use of another', {
  ...AROUND,
  'requirements.txt': 'acme-sdk',
  'importgate.toml': `modules.acme-sdk = ["${LONG}", "acme"]`,
});

it('why follows a long alias', async () => {
  const path = folder({ 'a.py': `import yaml as ${LONG}\n\n${LONG}.load()\n` });
  const { usages } = await why({ name: 'yaml', path });
  assert.deepEqual(
    usages.map(({ line }) => line),
    [3],
  );
});
