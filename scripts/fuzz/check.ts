// Audits a project in which one configuration, run file or piece of package metadata is damaged or swollen.
// Usage: node scripts/fuzz/check.ts [SECONDS] [SEED]
import path from 'node:path';
import { check } from '../../src/index.ts';
import { folder, write } from '../../test/support/repository.ts';
import { fuzz } from './damage.ts';

const INFO = 'site/acme_sdk-1.0.dist-info';
const EGG = 'site/old-1.0.egg-info';

const SAMPLES: Record<string, string> = {
  'app/importgate.toml': `exclude = ["migrations", "*_pb2.py", "**/{a,b}/[cd]*"]
fail-on = ["undeclared", "unused"]
local-modules = ["generated"]
source-roots = ["lib"]
dev-code = ["tools/**"]
requirements = ["deps/*.txt"]
[ignore]
unused = ["opentelemetry-*"]
[modules]
acme-billing = ["ledger"]
`,
  'app/worker/pyproject.toml': `[project]
name = "worker"
dependencies = ["rich"]
[tool.deptry]
extend_exclude = [".*/old_.*\\\\.py", "(a|b)+"]
known_first_party = ["ours"]
per_rule_ignores = { DEP002 = ["rich"] }
package_module_name_map = { a = ["b"] }
[tool.fawltydeps]
exclude = ["old/"]
ignore_unused = ["rich"]
custom_mapping = { c = ["d"] }
`,
  'app/Dockerfile': `FROM python:3.12
RUN pip install --no-cache-dir "httpx>=0.27" -r requirements.txt \\
  && python -m celery -A app worker # start
ENV PYTHONPATH=/app/lib:$PYTHONPATH
CMD ["gunicorn", "-k", "uvicorn.workers.UvicornWorker", "main:app"]
`,
  'app/start.sh':
    '#!/bin/sh\nA=1 exec uv run --with x gunicorn "$@" | tee $(mktemp) && sudo -u a celery beat\n',
  'app/compose.yml':
    'services:\n  web:\n    command: gunicorn main:app\n    environment:\n      - DB=postgresql://db/a\n',
  'app/.gitignore': '*.py[cod]\n/build/\n**/generated_*.py\n!keep.py\n',
  [`${INFO}/METADATA`]: `Metadata-Version: 2.4
Name: acme-sdk
Version: 1.0
Requires-Dist: old (>=1) ; python_version < "4"
Requires-Dist: rich[a,b]; extra == 'cli'
Provides-Extra: cli
Summary: One
  and two

Text
`,
  [`${INFO}/RECORD`]: 'acme/__init__.py,sha256=a,1\n"acme/a,b.py",,\nacme.pth,,\n../../bin/acme,,\n',
  [`${INFO}/entry_points.txt`]:
    '[console_scripts]\nacme = acme.cli:main [cli]\n[pytest11]\nacme=acme.plugin\n',
  [`${EGG}/requires.txt`]: 'six>=1\n\n[cli:python_version<"4"]\nrich\n',
  [`${EGG}/top_level.txt`]: 'old\n',
};

const root = folder({
  ...SAMPLES,
  'app/requirements.txt': 'acme-sdk\ncelery\ngunicorn\nold\npsycopg2\nuvicorn\n',
  'app/main.py': 'import acme, generated_a, httpx, ledger, old, sqlalchemy\n',
  'app/deps/more.txt': '',
  'app/worker/main.py': 'import ours, yaml\n',
  'site/acme/__init__.py': '',
  // Never damaged: it could then name any folder of the machine, which the audit would list.
  'site/acme.pth': '# paths\n./more\nimport acme.boot; acme.boot.run()\n',
  'site/old.py': '',
  [`${EGG}/PKG-INFO`]: 'Name: old\nVersion: 1.0\n',
});

async function audit(): Promise<void> {
  await check({ path: path.join(root, 'app'), sitePackages: path.join(root, 'site') });
}

// An error in the samples themselves would hide every fault behind it.
await audit();
await fuzz(Object.entries(SAMPLES), async (name, text) => {
  write(root, { [name]: text });
  try {
    await audit();
  } finally {
    write(root, { [name]: SAMPLES[name] as string });
  }
});
