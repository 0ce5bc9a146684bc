// Asks the sources that the user named about the packages on which an answer depends.
import { openSource, type PackageSource } from '../metadata/source.ts';
import type { ExactFacts } from '../packages/types.ts';
import type { Codebase, Project } from '../project/types.ts';
import { openQuestions, requestFor } from '../rules/questions.ts';
import { getOrCreate } from '../support/collections.ts';
import { messageOf } from '../support/errors.ts';
import type { CommonOptions, SourceOptions } from './options.ts';

export interface Consulted {
  codebases: Codebase[];
  /** Set where a source failed. `codebases` are then all as they were, so that base and head stay comparable. */
  failure?: string;
}

interface Sources {
  all: PackageSource | undefined;
  /** What is neither declared nor locked is looked up only on disk. */
  installed: PackageSource | undefined;
}

export async function consult(
  codebases: Codebase[],
  options: SourceOptions & CommonOptions,
): Promise<Consulted> {
  // A mistyped folder or address is wrong usage, so it is not caught below.
  const all = await openSource(options);
  const installed = options.indexUrl ? await openSource({ sitePackages: options.sitePackages }) : all;
  try {
    const informed: Codebase[] = [];
    for (const codebase of codebases) informed.push(await inform(codebase, { all, installed }, options));
    return { codebases: informed };
  } catch (error) {
    return {
      codebases,
      failure: `Package facts could not be read, so the offline verdict stands: ${messageOf(error)}`,
    };
  }
}

async function inform(offline: Codebase, sources: Sources, { onProgress }: CommonOptions): Promise<Codebase> {
  const facts = new Map<Project, Map<string, ExactFacts>>();
  const asked = new Map<Project, Set<string>>();
  let [done, total] = [0, 0];
  for (let codebase = offline; ; codebase = offline.withFacts(facts)) {
    const isAsked = (project: Project, pkg: string): boolean => asked.get(project)?.has(pkg) ?? false;
    const questions = await openQuestions(codebase, isAsked, sources.installed !== undefined);
    if (questions.length === 0) return codebase;
    total += questions.length;
    await Promise.all(
      questions.map(async ({ project, package: pkg }) => {
        getOrCreate(asked, project, () => new Set()).add(pkg);
        const request = requestFor(project, pkg);
        const answer = await (request
          ? sources.all?.facts(request)
          : sources.installed?.facts({ package: pkg }));
        if (answer) getOrCreate(facts, project, () => new Map()).set(pkg, answer);
        onProgress?.({ step: 'Reading package facts', done: (done += 1), total });
      }),
    );
  }
}
