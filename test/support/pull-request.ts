// What GitHub and actions/checkout make of a pull request.
import { pathToFileURL } from 'node:url';
import { REPOSITORY, Server } from './github-server.ts';
import { commit, folder, git, repository, type Tree } from './repository.ts';
import type { Trigger } from './runner.ts';

export const CLEAN = { 'requirements.txt': 'flask\n', 'app/main.py': 'import flask\n' };
export const IMPORTS_YAML = { 'app/config.py': '# Settings.\nimport yaml\n' };

/** Pull request 7 changes `base` by `change`, while main moves on by `meanwhile`. */
export async function openPullRequest(base: Tree, change: Tree, meanwhile?: Tree, origin = repository(base)) {
  const fork = git(origin, 'rev-parse', 'HEAD');
  git(origin, 'switch', '-q', '-c', 'topic');
  const head = commit(origin, change, 'topic');
  git(origin, 'switch', '-q', 'main');
  const tip = meanwhile ? commit(origin, meanwhile, 'meanwhile') : fork;
  const merge = testMerge(origin, tip, head);
  const server = await new Server(origin).listen();
  return {
    server,
    origin,
    fork,
    head,
    tip,
    merge,
    trigger: pullRequestTrigger('pull_request', merge ?? tip, fork, head),
    /** Here GITHUB_SHA is the default branch. */
    targetTrigger: pullRequestTrigger('pull_request_target', tip, fork, head),
  };
}

/** Undefined where the two conflict. */
export function testMerge(origin: string, tip: string, head: string) {
  let tree;
  try {
    tree = git(origin, 'merge-tree', '--write-tree', tip, head);
  } catch (error) {
    if (error.status === 1) return undefined;
    throw error;
  }
  const merge = git(origin, 'commit-tree', '-m', 'Merge', '-p', tip, '-p', head, tree);
  git(origin, 'update-ref', 'refs/pull/7/merge', merge);
  return merge;
}

export function pullRequestTrigger(name: string, sha: string, base: string, head: string): Trigger {
  const pull = { number: 7, state: 'open', head: { sha: head }, base: { sha: base, ref: 'main' } };
  return { name, sha, payload: { pull_request: pull } };
}

/** As with `persist-credentials: false`: one commit unless `depth` says otherwise, and no credentials. */
export function checkOut(server: Server, sha: string, { depth = 1, sparse = '', from = server.origin } = {}) {
  const workspace = folder();
  git(workspace, 'init', '-q', '--template=', `--object-format=${sha.length > 40 ? 'sha256' : 'sha1'}`);
  git(workspace, 'remote', 'add', 'origin', pathToFileURL(from).href);
  if (sparse) {
    git(from, 'config', 'uploadpack.allowFilter', 'true');
    git(workspace, 'sparse-checkout', 'set', '--no-cone', sparse);
  }
  const extent = depth ? [`--depth=${depth}`, 'origin'] : ['origin', '+refs/heads/*:refs/remotes/origin/*'];
  git(workspace, 'fetch', '-q', '--no-tags', ...(sparse ? ['--filter=blob:none'] : []), ...extent, sha);
  git(workspace, 'checkout', '-q', '--detach', sha);
  const name = from === server.origin ? REPOSITORY : 'fork/shop';
  git(workspace, 'remote', 'set-url', 'origin', `${server.url}/${name}`);
  return workspace;
}
