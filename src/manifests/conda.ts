// conda's environment.yml.
import { InputError } from '../support/errors.ts';
import { nameOf } from '../support/paths.ts';
import { readCondaSpec } from './conda-spec.ts';
import { Draft, fileList, type List, type Source } from './draft.ts';
import type { Field } from './field.ts';
import { pythonRange } from './python-range.ts';
import { quoted } from './requirement.ts';
import { logicalLines } from './requirements/lines.ts';
import { RequirementsWalk } from './requirements/walk.ts';
import type { Manifest } from './types.ts';

const NAMED = /(^|[-_.])(environment|env|conda)([-_.].*)?\.ya?ml$/i;

export function isEnvironmentFile(name: string, path: string): boolean {
  return NAMED.test(name) && !/conda[-_](lock|forge|build)|\.github\/workflows\//.test(path);
}

/** Undefined for the many files of such a name that configure something else. */
export async function readEnvironment(source: Source): Promise<Manifest | undefined> {
  const { path, text, scope } = source;
  if (!/^[ {]*["']?dependencies["']? *:/m.test(text)) return undefined;
  const { yamlField } = await import('./yaml.ts');
  const certain = /^environment\.ya?ml$/.test(nameOf(path)) && !text.includes('{{') && !text.includes('{%');
  try {
    const dependencies = yamlField(path, text).get('dependencies');
    if (!dependencies.isList) return undefined;
    const draft = new Draft(source);
    draft.manifest.tool = 'conda';
    const list = fileList('conda', path, scope);
    for (const item of dependencies.items()) readItem(draft, item, list);
    return draft.finish();
  } catch (error) {
    if (certain || !(error instanceof InputError)) throw error;
    // It may be a template, or another tool's file, which conda would never be asked to read.
    if (!/^channels:|^\s*- (python|pip)\b/m.test(text)) return undefined;
    const draft = new Draft(source);
    draft.giveUp(error.reason, { path: error.path ?? path, line: error.line ?? 1 });
    return draft.finish();
  }
}

function readItem(draft: Draft, item: Field, list: List): void {
  if (item.isTable) {
    for (const [key, field] of item.entries()) {
      if (key === 'pip') readPip(draft, field, list);
      // mamba's `sel(linux): name`.
      else if (key.startsWith('sel(') && field.text) readItem(draft, field, list);
    }
    return;
  }
  const written = item.string();
  if (!written) return;
  const spec = readCondaSpec(written) ?? item.reject(`is no conda package: ${quoted(written)}`);
  if (spec.package !== 'python') draft.declare(spec, item.line, list);
  else draft.supportPython(pythonRange(spec.specifier.replace(/(?<=[\d*])[= ]+[\w*]+$/, ''), 'prefix'));
}

/** conda writes these lines to a requirements file beside the environment's. */
function readPip(draft: Draft, field: Field, list: List): void {
  if (field.text === '') return;
  const lines = field.oneOrMany().flatMap((item) => {
    const { line } = item;
    const comment = draft.commentAt(line);
    return logicalLines(item.string()).map(({ code }) => ({ line, code, comment }));
  });
  new RequirementsWalk(draft).read(draft.path, lines, list);
}
