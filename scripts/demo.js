// Runs the built Action on the sample pull request in __fixtures__/demo, as a runner would.
// It is plain JavaScript with no dependencies, so that Node 20 and git are all it needs.
import { execFileSync, spawnSync } from 'node:child_process';
import console from 'node:console';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import process from 'node:process';
import { fileURLToPath, pathToFileURL, URL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = process.env.IMPORTGATE_DIST ?? path.join(root, 'dist');
const summaryFile = path.join(root, '.cache', 'demo-summary.md');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'importgate-demo-'));

try {
  const { status, summary, outputs } = runAction(openPullRequest());
  fs.mkdirSync(path.dirname(summaryFile), { recursive: true });
  fs.writeFileSync(summaryFile, summary);
  console.log('The sample pull request replaces requests with httpx, and starts to import yaml.');
  console.log(`This is its job summary. The Markdown is in ${path.relative('.', summaryFile)}.\n`);
  console.log(forTerminal(summary));
  console.log(`\nThe step exited with ${status}. Its outputs:`);
  for (const name of ['passed', 'new', 'unused', 'undeclared'])
    console.log(`  ${name}=${outputs[name] ?? ''}`);
  // The sample is meant to fail the check. The demo fails only where there was no verdict.
  if (!outputs.report) process.exitCode = 1;
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}

/** Makes the repository, with the base, the head and the test merge that GitHub would make of them. */
function openPullRequest() {
  const origin = path.join(scratch, 'example', 'shop');
  fs.mkdirSync(origin, { recursive: true });
  const identity = ['-c', 'user.name=demo', '-c', 'user.email=demo@example.com'];
  const git = (...args) =>
    execFileSync('git', [...identity, ...args], { cwd: origin, encoding: 'utf8', stdio: 'pipe' }).trim();
  const commit = (sample, ...parents) => {
    fs.cpSync(path.join(root, '__fixtures__', 'demo', sample), origin, { recursive: true });
    git('add', '--all', '--force');
    const flags = parents.flatMap((parent) => ['-p', parent]);
    return git('commit-tree', '--no-gpg-sign', '-m', sample, ...flags, git('write-tree'));
  };
  git('init');
  const base = commit('main');
  const head = commit('pull-request', base);
  const merge = commit('pull-request', base, head);
  git('update-ref', 'refs/pull/1/merge', merge);
  return { base, head, merge };
}

function runAction({ base, head, merge }) {
  const file = (name, content = '') => {
    fs.writeFileSync(path.join(scratch, name), content);
    return path.join(scratch, name);
  };
  const pull = { number: 1, head: { sha: head }, base: { sha: base, ref: 'main' } };
  const server = pathToFileURL(scratch).href;
  const env = {
    ...process.env,
    GITHUB_EVENT_NAME: 'pull_request',
    GITHUB_EVENT_PATH: file('event.json', JSON.stringify({ pull_request: pull })),
    GITHUB_SHA: merge,
    GITHUB_REPOSITORY: 'example/shop',
    GITHUB_SERVER_URL: server,
    GITHUB_API_URL: server,
    GITHUB_WORKSPACE: scratch,
    GITHUB_OUTPUT: file('output'),
    GITHUB_STEP_SUMMARY: file('summary'),
    RUNNER_TEMP: scratch,
  };
  const stdio = ['ignore', 'ignore', 'inherit'];
  const { status } = spawnSync(process.execPath, [path.join(dist, 'index.js')], { env, stdio });
  const outputs = fs.readFileSync(env.GITHUB_OUTPUT, 'utf8').matchAll(/^(\w+)<<.+\r?\n(.*)/gm);
  return {
    status,
    summary: fs.readFileSync(env.GITHUB_STEP_SUMMARY, 'utf8'),
    outputs: Object.fromEntries([...outputs].map(([, name, value]) => [name, value])),
  };
}

/** The summary as GitHub first shows it: no markup, and folded parts closed. Each row is set one cell a line. */
function forTerminal(markdown) {
  const text = markdown
    .replace(/<details>\s*<summary>(.*?)<\/summary>[^]*?<\/details>/g, '▸ $1')
    .replace(/\[(.*?)\]\(.*?\)/g, '$1')
    .replace(/<br>|&nbsp;/g, ' ')
    .replace(/^#+ |<\/?\w+>|&#8288;|\*\*|[`\\]/gm, '');
  const blocks = text.trim().split('\n\n');
  return blocks
    .map((block) => (block.startsWith('|') ? tableLines(block) : `\n${block}`))
    .join('\n')
    .trim();
}

function tableLines(table) {
  const [columns, , ...rows] = table.split('\n').map((line) => line.slice(2, -2).split(' | '));
  const width = Math.max(...columns.map(({ length }) => length));
  const describe = (cells) => cells.map((cell, at) => `  ${columns[at].padEnd(width)}  ${cell}`).join('\n');
  return rows.map(describe).join('\n\n');
}
