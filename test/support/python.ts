import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './cli.ts';

/** The interpreter of a virtual environment that holds these packages. It is made once and kept in .cache/. */
export function pythonWith(...requirements: string[]) {
  const base = process.env.PYTHON ?? 'python3';
  const key = createHash('sha256')
    .update([base, ...requirements].join('\n'))
    .digest('hex')
    .slice(0, 12);
  const home = path.join(ROOT, '.cache', `python-${key}`);
  const python = path.join(home, process.platform === 'win32' ? 'Scripts' : 'bin', 'python');
  const ready = path.join(home, 'ready');
  if (!fs.existsSync(ready)) {
    execFileSync(base, ['-m', 'venv', '--clear', home]);
    if (requirements.length > 0) execFileSync(python, ['-m', 'pip', 'install', '--quiet', ...requirements]);
    fs.writeFileSync(ready, requirements.join('\n'));
  }
  return python;
}
