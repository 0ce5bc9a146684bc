// Real applications with their real packages, for measuring `reach`. The pins were resolved for CPython 3.11 on Linux.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export type Application = 'httpie' | 'datasette' | 'wagtail' | 'prefect' | 'mkdocs' | 'dvc';

export interface Installation {
  /** The application's source, with a pyproject.toml and a poetry.lock. */
  project: string;
  /** The virtual environment, for `--site-packages`. */
  environment: string;
  python: string;
}

// Each project gets these as its dev group, so that its lock file has packages which the program should not need.
const DEV_TOOLS = ['pytest', 'black', 'mypy'];

/** Installs an application under `home`, unless it is there already. Prefect's lock file has over 100 packages. */
export function setUpApplication(name: Application, home: string): Installation {
  const project = path.join(home, name, 'project');
  const environment = path.join(home, name, 'environment');
  const tool = (file: string): string =>
    path.join(environment, process.platform === 'win32' ? 'Scripts' : 'bin', file);
  const python = tool('python');
  const run = (command: string, ...args: string[]): unknown => execFileSync(command, args, { cwd: project });

  if (!fs.existsSync(path.join(project, 'poetry.lock'))) {
    fs.rmSync(project, { recursive: true, force: true });
    fs.mkdirSync(project, { recursive: true });
    run(process.env.PYTHON ?? 'python3', '-m', 'venv', '--clear', environment);
    const pins = path.join(import.meta.dirname, `${name}.pins`);
    run(python, '-m', 'pip', 'install', '--quiet', '--no-deps', '--no-compile', '-r', pins);
    // Wagtail is a library; the application is the Django site that it generates.
    if (name === 'wagtail') run(tool('wagtail'), 'start', 'mysite', '.');
    if (name === 'wagtail') fs.rmSync(path.join(project, 'requirements.txt'));
    const declared = name === 'mkdocs' ? 'mkdocs,mkdocs-material' : name;
    run(python, path.join(import.meta.dirname, 'write_project.py'), declared, ...DEV_TOOLS);
  }
  return { project, environment, python };
}
