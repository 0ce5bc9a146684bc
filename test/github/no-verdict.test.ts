import assert from 'node:assert/strict';
import fs from 'node:fs';
import { describe, test } from 'node:test';
import { DIST } from '../support/cli.ts';
import { checkOut, CLEAN, openPullRequest, pullRequestTrigger } from '../support/pull-request.ts';
import { commit, folder, git } from '../support/repository.ts';
import { runAction } from '../support/runner.ts';

// Each of these pull requests would pass, were it judged.
const harmless = () => openPullRequest(CLEAN, { 'app/more.py': 'import os\n' });

function assertNoVerdict({ code, annotations, summary, log, outputs }, cause: RegExp) {
  assert.deepEqual([code, outputs, annotations.map(({ name }) => name)], [1, { passed: 'false' }, ['error']]);
  assert.match(annotations[0].message, cause);
  assert.match(summary, /^## ❌ No verdict/);
  assert.doesNotMatch(log, /^\s+at /m);
}

describe('the step fails, and says why, when', { concurrency: 3 }, () => {
  test('the server keeps failing', async () => {
    const { server, trigger } = await harmless();
    server.fetchFaults = [500, 502, 503];
    const run = await runAction(server, trigger, { workspace: checkOut(server, trigger.sha) });
    assertNoVerdict(run, /^Could not fetch \w{40} .*Run the job again.*"fetch-depth: 0".*503/);
    assert.equal(server.fetches, 3);
  });

  test('the token is refused or empty', async () => {
    const { server, trigger } = await harmless();
    for (const token of ['another-token', '']) {
      const run = await runAction(server, trigger, { inputs: { token } });
      assertNoVerdict(run, /^Could not fetch .* permission "contents: read"/);
    }
  });

  test('the base is gone', async () => {
    const { server, head } = await harmless();
    const payload = { ref: 'refs/heads/main', before: 'f'.repeat(40), forced: false };
    const run = await runAction(server, { name: 'push', sha: head, payload });
    assertNoVerdict(run, /It is not in the repository\. Push again/);
  });

  test('the histories are unrelated', async () => {
    const { server, origin, fork } = await harmless();
    git(origin, 'switch', '-q', '--orphan', 'alone');
    const trigger = pullRequestTrigger('pull_request_target', fork, fork, commit(origin, CLEAN, 'alone'));
    assertNoVerdict(await runAction(server, trigger), /unrelated histories.*Rebase/);
  });

  test('git is missing', async () => {
    const { server, trigger } = await harmless();
    assertNoVerdict(await runAction(server, trigger, { env: { PATH: folder() } }), /Install git/);
  });

  test('the event is incomplete', async () => {
    const { server, trigger } = await harmless();
    assertNoVerdict(
      await runAction(server, { ...trigger, payload: {} }),
      /no commit in pull_request\.head\.sha/,
    );
    const env = { GITHUB_EVENT_NAME: '' };
    assertNoVerdict(await runAction(server, trigger, { env }), /GITHUB_EVENT_NAME is not set/);
  });

  test('an input is wrong', async () => {
    const { server, trigger } = await harmless();
    const mistakes: [Record<string, string>, RegExp][] = [
      [{ 'fail-on': 'undeclard' }, /"fail-on" takes .* Did you mean "undeclared"\?/],
      [{ 'fail-on': 'none, unused' }, /either rules or "none"/],
      [{ comment: 'true' }, /"comment" takes never, on-findings, always; not "true"/],
      [{ 'check-run': 'yes' }, /"check-run" takes true, false/],
      [{ path: '../other' }, /"path" must lie inside the repository/],
      [{ path: 'ap' }, /"path" names "ap", which is not in the repository/],
      [{ base: '--all' }, /"base" must be a branch, a tag or a commit id/],
      [{ base: 'mian' }, /Could not fetch mian .* It is not in the repository/],
    ];
    for (const [inputs, cause] of mistakes)
      assertNoVerdict(await runAction(server, trigger, { inputs }), cause);
  });

  test("the change breaks a manifest, which is marked on the head's line", async () => {
    const manifest = '[project]\nname = "shop"\nversion = "1"\ndependencies = ["flask"]\n';
    const { server, trigger } = await openPullRequest(
      { 'pyproject.toml': manifest, 'app/main.py': 'import flask\n' },
      { 'pyproject.toml': `${manifest}description = oops\n` },
      { 'pyproject.toml': `# One.\n# Two.\n${manifest}` },
    );
    const run = await runAction(server, trigger, { inputs: { 'fail-on': 'none', 'check-run': 'true' } });
    assertNoVerdict(run, /^pyproject\.toml:5: /);
    assert.deepEqual(run.marks, ['error pyproject.toml:5']);
    assert.equal(server.api.checkRuns[0].conclusion, 'failure');
  });

  test('the engine crashes', async () => {
    const { server, trigger } = await harmless();
    const dist = folder();
    fs.cpSync(DIST, dist, { recursive: true, filter: (file) => !file.endsWith('python.wasm') });
    assertNoVerdict(
      await runAction(server, trigger, { dist }),
      /stopped on an unexpected error: .*python\.wasm/,
    );
    const debugged = await runAction(server, trigger, { dist, env: { RUNNER_DEBUG: '1' } });
    assert.match(debugged.log, /^\s+at /m);
  });
});

describe('the verdict stands when', { concurrency: 2 }, () => {
  test('a fetch fails once', async () => {
    const { server, trigger } = await harmless();
    server.fetchFaults = [503];
    const { code } = await runAction(server, trigger, { workspace: checkOut(server, trigger.sha) });
    assert.deepEqual([code, server.fetches], [0, 2]);
  });

  test('a redirect, which the token would follow, is passed over for another attempt', async () => {
    const { server, trigger } = await harmless();
    server.fetchFaults = [302];
    const { code } = await runAction(server, trigger, { workspace: checkOut(server, trigger.sha) });
    assert.deepEqual([code, server.strays], [0, []]);
  });

  test('the summary cannot be written', async () => {
    const { server, trigger } = await harmless();
    const { code, annotations } = await runAction(server, trigger, {
      env: { GITHUB_STEP_SUMMARY: folder() },
    });
    assert.equal(code, 0);
    assert.match(annotations[0].message, /^The job summary could not be written/);
  });
});
