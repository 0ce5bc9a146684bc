// Runs real applications and compares the packages in their sys.modules with what `reach` says.
// usage: node scripts/compare-reach.ts [FOLDER]     (a FOLDER keeps the environments for the next run)
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { reach } from '../src/operations/reach.ts';
import { setUpApplication, type Application, type Installation } from './reach-apps/set-up.ts';

/** Each run is an entry point and its arguments. */
const RUNS: Record<Application, string[]> = {
  httpie: [
    'httpie.__main__:main --help',
    'httpie.__main__:main --offline --ignore-stdin --pretty=all example.com a=1',
  ],
  datasette: [
    'datasette.cli:cli --help',
    'datasette.cli:cli --get /',
    'datasette.cli:cli --get /-/versions.json',
  ],
  wagtail: ['manage.py check', 'manage.py migrate'],
  prefect: [
    'prefect.cli:app --help',
    'prefect.cli:app version',
    'prefect.cli:app server database upgrade -y',
  ],
};

function loadedPackages({ project, python }: Installation, run: string, scratch: string): string[] {
  const output = path.join(scratch, 'loaded.json');
  const recorder = path.join(import.meta.dirname, 'reach-apps/record_modules.py');
  const env = { PATH: process.env.PATH, HOME: scratch, DO_NOT_TRACK: '1' };
  execFileSync(python, [recorder, output, ...run.split(' ')], { cwd: project, env, stdio: 'pipe' });
  return JSON.parse(fs.readFileSync(output, 'utf8'));
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'importgate-reach-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
const rows = [];
for (const [name, runs] of Object.entries(RUNS)) {
  const installation = setUpApplication(name as Application, path.resolve(process.argv[2] ?? scratch));
  const loaded = new Set(runs.flatMap((run) => loadedPackages(installation, run, scratch)));
  const { packages } = await reach({ path: installation.project, sitePackages: installation.environment });
  const having = (status: string): string[] =>
    packages.filter((entry) => entry.status === status).map((entry) => entry.package);
  const missed = having('unreachable').filter((entry) => loaded.has(entry));
  if (missed.length > 0) process.exitCode = 1;
  rows.push({
    application: name,
    locked: packages.length,
    loaded: packages.filter((entry) => loaded.has(entry.package)).length,
    reachable: having('reachable').length,
    unreachable: having('unreachable').length,
    unknown: having('unknown').length,
    'loaded, unknown': having('unknown').filter((entry) => loaded.has(entry)).length,
    'loaded, unreachable': missed.join(' ') || 0,
  });
}
console.table(rows);
