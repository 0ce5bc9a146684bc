import { Revision } from '../../src/edit/revision.ts';

const main = (path, dialect) => ({ path, dialect, section: 'main' });
const dev = (path, dialect) => ({ path, dialect, section: 'group', group: 'dev' });
const web = (path, dialect) => ({ path, dialect, section: 'extra', group: 'web' });

export const LISTS = {
  requirements: main('requirements.txt', 'requirements'),
  project: main('pyproject.toml', 'pep621'),
  extra: web('pyproject.toml', 'pep621'),
  group: dev('pyproject.toml', 'pep735'),
  uv: dev('pyproject.toml', 'uv'),
  poetry: main('pyproject.toml', 'poetry'),
  poetryDev: dev('pyproject.toml', 'poetry'),
  pipfile: main('Pipfile', 'pipfile'),
  pipfileDev: { ...dev('Pipfile', 'pipfile'), group: 'dev-packages' },
  cfg: main('setup.cfg', 'setup.cfg'),
  cfgExtra: web('setup.cfg', 'setup.cfg'),
  conda: { ...main('environment.yml', 'conda'), conda: true },
  pip: main('environment.yml', 'conda'),
};

export function wanted(name, specifier = '') {
  return { name, specifier, extras: [] };
}

/** The changes that `edit` makes to files held in memory. */
export async function changesOf(contents, edit) {
  const files = {
    has: (path) => path in contents,
    read: (path) => (path in contents ? Buffer.from(contents[path]) : undefined),
  };
  const revision = new Revision(files, (path) => path);
  await edit(revision);
  return revision.changes();
}

/** The text of each file that `edit` changes. */
export async function edited(contents, edit) {
  const changes = await changesOf(contents, edit);
  return Object.fromEntries(changes.map(({ path, after }) => [path, after.toString()]));
}
