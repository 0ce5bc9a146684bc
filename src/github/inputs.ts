import { getInput } from '@actions/core';
import path from 'node:path';
import { InputError } from '../support/errors.ts';
import { didYouMean } from '../support/nearest.ts';
import { resolvePath } from '../support/paths.ts';
import { RULES, type Rule } from '../support/terms.ts';

const COMMENT_MODES = ['never', 'on-findings', 'always'] as const;

/** The inputs of action.yml, validated. */
export interface Inputs {
  /** Relative to the repository's root, with `/`. */
  path: string;
  failOn: Rule[] | undefined;
  token: string;
  base: string | undefined;
  head: string | undefined;
  checkRun: boolean;
  comment: (typeof COMMENT_MODES)[number];
  /** Absolute, as is `sitePackages`. */
  sarifFile: string | undefined;
  sitePackages: string | undefined;
  indexUrl: string | undefined;
}

export function readInputs(workspace: string): Inputs {
  const optional = (name: string): string | undefined => getInput(name) || undefined;
  const file = (name: string): string | undefined =>
    optional(name) && path.resolve(workspace, getInput(name));
  return {
    path: repositoryPath(getInput('path'), workspace),
    failOn: blockingRules(getInput('fail-on')),
    token: getInput('token'),
    base: revision('base', optional('base')),
    head: revision('head', optional('head')),
    checkRun: oneOf('check-run', optional('check-run') ?? 'false', ['true', 'false']) === 'true',
    comment: oneOf('comment', optional('comment') ?? 'never', COMMENT_MODES),
    sarifFile: file('sarif-file'),
    sitePackages: file('site-packages'),
    indexUrl: optional('index-url'),
  };
}

/** Takes either kind of slash, and an absolute path that lies in the workspace. */
export function repositoryPath(written: string, workspace: string, platform = path): string {
  const resolved = resolvePath(
    '.',
    platform.isAbsolute(written) ? platform.relative(workspace, written) : written,
  );
  if (resolved !== undefined) return resolved;
  throw new InputError(`The input "path" must lie inside the repository, and "${written}" does not.`);
}

function blockingRules(written: string): Rule[] | undefined {
  const words = written.split(/[\s,]+/).filter(Boolean);
  const chosen = words.map((word) => oneOf('fail-on', word, [...RULES, 'none'] as const));
  const rules = chosen.filter((word) => word !== 'none');
  if (rules.length > 0 && rules.length < chosen.length) {
    throw new InputError('The input "fail-on" takes either rules or "none", not both.');
  }
  return words.length > 0 ? rules : undefined;
}

/** Refuses what git could take for an option, a refspec, a pattern or a range. */
function revision(name: string, written: string | undefined): string | undefined {
  if (written === undefined || !/^[-+^~]|[\s\p{Cc}:*?[\\]|\.\./u.test(written)) return written;
  throw new InputError(
    `The input "${name}" must be a branch, a tag or a commit id, and "${written}" is not.`,
  );
}

function oneOf<Word extends string>(name: string, written: string, words: readonly Word[]): Word {
  const word = words.find((candidate) => candidate === written.toLowerCase());
  if (word) return word;
  throw new InputError(
    `The input "${name}" takes ${words.join(', ')}; not "${written}".${didYouMean(written, words)}`,
  );
}
