// How much of what pip resolves for a typical project follows from usualDependencies. Needs python3 with pip 22.2 or
// later and the package index; installs nothing.
import { execFileSync } from 'node:child_process';
import { usualDependencies } from '../../src/packages/pins.ts';
import { normalizeName } from '../../src/support/names.ts';

const STACKS = {
  Django:
    'django djangorestframework django-cors-headers django-allauth drf-spectacular psycopg[binary] gunicorn',
  Flask: 'flask flask-sqlalchemy flask-migrate flask-login flask-wtf flask-limiter requests',
  FastAPI: 'fastapi[standard] sqlalchemy alembic asyncpg python-jose[cryptography] passlib[bcrypt]',
  Celery: 'celery[redis] flower django-celery-beat sentry-sdk',
  Jupyter: 'jupyter',
  'Data science': 'pandas matplotlib seaborn scikit-learn statsmodels plotly openpyxl streamlit',
  'Machine learning': 'transformers datasets lightgbm optuna keras openai langchain',
  Cloud:
    'boto3 google-cloud-storage google-cloud-bigquery google-api-python-client azure-identity azure-storage-blob',
  Scraping: 'scrapy selenium beautifulsoup4 aiohttp httpx',
};

for (const [name, line] of Object.entries(STACKS)) {
  const requirements = line.split(' ');
  const direct = requirements.map((requirement) => requirement.replace(/\[.*/, ''));
  const explained = new Set(direct);
  for (const pkg of explained) for (const need of usualDependencies(pkg)) explained.add(need);
  const pins = resolve(requirements).filter((pkg) => !direct.includes(pkg));
  const misses = pins.filter((pkg) => !explained.has(pkg));
  console.log(`${name}: ${pins.length - misses.length} of ${pins.length} indirect pins ${misses.join(' ')}`);
}

function resolve(requirements: string[]): string[] {
  const flags = ['--dry-run', '--ignore-installed', '--only-binary', ':all:', '--quiet', '--report', '-'];
  const output = execFileSync('python3', ['-m', 'pip', 'install', ...flags, ...requirements], {
    maxBuffer: 1 << 26,
  });
  const report: { install: { metadata: { name: string } }[] } = JSON.parse(output.toString());
  return report.install.map(({ metadata }) => normalizeName(metadata.name));
}
