// GitHub's own parser reads action.yml, our workflows and those that the docs tell people to paste.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { registerHooks } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { parse, stringify } from 'yaml';
import { ROOT } from '../support/cli.ts';
import { ACTION } from '../support/runner.ts';

// The parser is published for bundlers, and imports JSON without saying so.
registerHooks({
  load: (url, context, next) =>
    next(url, url.endsWith('.min.json') ? { ...context, importAttributes: { type: 'json' } } : context),
});
const { convertWorkflowTemplate, NoOperationTraceWriter, parseWorkflow } =
  await import('@actions/workflow-parser');
const { parseAction } = await import('@actions/workflow-parser/actions/action-parser');

const read = (file: string) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const messagesOf = ({ context }) => context.errors.getErrors().map(({ message }) => message);

async function errorsIn(content: string) {
  const parsed = parseWorkflow({ name: 'workflow.yml', content }, new NoOperationTraceWriter());
  if (parsed.value) await convertWorkflowTemplate(parsed.context, parsed.value);
  const errors = messagesOf(parsed);
  for (const { steps = [] } of Object.values(parse(content).jobs)) {
    for (const step of steps.filter(({ uses }) => uses?.includes('importgate'))) {
      if (step.uses !== 'importgate/importgate@v1') errors.push(`uses ${step.uses}`);
      const outputs = [...content.matchAll(new RegExp(`steps\\.${step.id}\\.outputs\\.([\\w-]+)`, 'g'))];
      errors.push(
        ...Object.keys(step.with ?? {}).flatMap((name) => (name in ACTION.inputs ? [] : `no input ${name}`)),
        ...outputs.flatMap(([, name]) => (name in ACTION.outputs ? [] : `no output ${name}`)),
      );
    }
  }
  return errors;
}

/** The workflows of a page. A list of steps is given a job to stand in. */
function workflowsIn(page: string) {
  return [...read(page).matchAll(/^```ya?ml\n([^]*?)^```/gm)].flatMap(([, block]) => {
    if (/^jobs:/m.test(block)) return block;
    if (!/^\s*(- )?uses:/m.test(block)) return [];
    return stringify({
      on: 'pull_request',
      jobs: { job: { 'runs-on': 'ubuntu-latest', steps: parse(block) } },
    });
  });
}

test('action.yml is valid', () => {
  const errorsOf = (content: string) =>
    messagesOf(parseAction({ name: 'action.yml', content }, new NoOperationTraceWriter()));
  assert.deepEqual(errorsOf(read('action.yml')), []);
  assert.notDeepEqual(errorsOf(read('action.yml').replace('main:', 'mian:')), []);
  assert.ok(ACTION.description.length < 125, 'the Marketplace takes no longer description');
});

test('docs/action.md lists exactly the inputs and outputs of action.yml', () => {
  for (const [heading, names] of [
    ['Inputs', ACTION.inputs],
    ['Outputs', ACTION.outputs],
  ]) {
    const section = read('docs/action.md')
      .split(/^## /m)
      .find((part) => part.startsWith(heading));
    assert.deepEqual(
      [...section.matchAll(/^\| `([\w-]+)`/gm)].map(([, name]) => name),
      Object.keys(names),
    );
  }
});

for (const file of fs.globSync('.github/workflows/*.yml', { cwd: ROOT })) {
  test(`${file} is valid`, async () => assert.deepEqual(await errorsIn(read(file)), []));
}

for (const page of fs.globSync(['*.md', 'docs/*.md'], { cwd: ROOT })) {
  for (const [at, workflow] of workflowsIn(page).entries()) {
    test(`workflow ${at + 1} of ${page} is valid`, async () =>
      assert.deepEqual(await errorsIn(workflow), []));
  }
}

test('a mistake in a documented workflow would be caught', async () => {
  const [workflow] = workflowsIn('docs/action.md');
  for (const [right, wrong] of [
    ['runs-on', 'run-on'],
    ['contents: read', 'content: read'],
    ['importgate@v1', 'importgate@v1\n        with: { failon: none }'],
  ]) {
    assert.notDeepEqual(await errorsIn(workflow.replace(right, wrong)), [], wrong);
  }
});
