import os from 'node:os';
import { InputError } from '../support/errors.ts';

/** What the runner's environment says about the job. Hosts come from nowhere else, so Enterprise works. */
export interface Runner {
  owner: string;
  repo: string;
  /** The repository's address for people and for git. */
  repositoryUrl: string;
  apiUrl: string;
  workspace: string;
  /** Emptied after the job. */
  temp: string;
}

export function readRunner(): Runner {
  const repository = variable('GITHUB_REPOSITORY');
  const [owner = '', repo = ''] = repository.split('/');
  return {
    owner,
    repo,
    repositoryUrl: `${variable('GITHUB_SERVER_URL').replace(/\/$/, '')}/${repository}`,
    apiUrl: variable('GITHUB_API_URL'),
    workspace: process.env.GITHUB_WORKSPACE || process.cwd(),
    temp: process.env.RUNNER_TEMP || os.tmpdir(),
  };
}

export function variable(name: string): string {
  const value = process.env[name];
  if (value) return value;
  throw new InputError(`${name} is not set. Outside GitHub Actions, use the command "importgate check".`);
}
