// The two snapshots that a check compares.
import {
  findPlace,
  gitOf,
  openCommit,
  openIndex,
  openWorkingTree,
  type Place,
  placeInRepository,
} from '../snapshot/place.ts';
import { findCommit, mergeBase, requireCommit } from '../snapshot/revisions.ts';
import type { Snapshot } from '../snapshot/types.ts';
import { InputError } from '../support/errors.ts';
import type { CheckOptions } from './options.ts';

/** How the Action hands over the commits that it has fetched. */
export interface Host {
  /** A bare repository. */
  repository: string;
  /** What to report on, from the repository's root. */
  subfolder: string;
  /** The base is compared as it is, since the history between it and the head is not there. */
  exactBase: boolean;
  gitEnv: NodeJS.ProcessEnv;
}

export interface Sides {
  focus: string;
  head: Snapshot;
  /** Absent in an audit. */
  base?: Snapshot;
  commits: { base: string; head: string | null } | null;
}

export async function openSides(
  { path = '.', base, head, staged }: CheckOptions,
  host?: Host,
): Promise<Sides> {
  if (staged && head !== undefined)
    throw new InputError('--staged judges the index, so it does not go with --head');
  if (base === '' || head === '') throw new InputError('a revision is empty');
  if (head !== undefined && base === undefined && !host) throw new InputError('--head needs --base');
  const place = host
    ? placeInRepository({ root: host.repository, bare: true, env: host.gitEnv }, host.subfolder)
    : await findPlace(path, head !== undefined);
  const { focus } = place;
  if (base === undefined && head === undefined && !staged)
    return { focus, head: await openWorkingTree(place), commits: null };

  const { repository } = gitOf(place);
  const [tip, named] = await Promise.all([
    staged && base === undefined ? findCommit(repository, 'HEAD') : requireCommit(repository, head ?? 'HEAD'),
    base === undefined ? undefined : requireCommit(repository, base),
  ]);
  const opening =
    head !== undefined && tip ? openCommit(place, tip) : (staged ? openIndex : openWorkingTree)(place);
  const [snapshot, earlier] = await Promise.all([
    opening,
    openBase(place, { tip, named, staged, exact: host?.exactBase }),
  ]);
  if (
    focus !== '.' &&
    ![snapshot, earlier?.snapshot].some((it) =>
      it?.paths.some((file) => file === focus || file.startsWith(`${focus}/`)),
    ) &&
    head !== undefined &&
    !host
  ) {
    throw new InputError('neither commit has this file or folder', { path: focus });
  }
  if (!earlier) return { focus, head: snapshot, commits: null };
  const commits = { base: earlier.commit, head: head === undefined ? null : (tip ?? null) };
  return { focus, head: snapshot, base: earlier.snapshot, commits };
}

async function openBase(
  place: Place,
  {
    tip,
    named,
    staged,
    exact,
  }: Record<'tip' | 'named', string | undefined> & Record<'staged' | 'exact', boolean | undefined>,
): Promise<{ commit: string; snapshot: Snapshot } | undefined> {
  // Before the first commit there is nothing to compare what is staged with.
  if (!tip || (!named && !staged)) return undefined;
  const commit = !named ? tip : exact ? named : await mergeBase(gitOf(place).repository, named, tip);
  return { commit, snapshot: await openCommit(place, commit) };
}
