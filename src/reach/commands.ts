// The commands that start a program where it is deployed.
import { runFilesOf } from '../project/evidence/run-files.ts';
import { unique } from '../support/collections.ts';
import { nameOf } from '../support/paths.ts';
import type { Location } from '../support/terms.ts';
import type { Program } from './types.ts';

export interface Command extends Location {
  text: string;
}

const DEPLOYMENT =
  /^(?:procfile.*|(?:.*\.)?(?:docker|container)file(?:\..*)?|(?:docker-)?compose.*\.ya?ml|(?:.*entrypoint|start|run|serve)(?:\.sh)?|.*\.service|supervisord?\.conf)$/i;
const BUILDS_IMAGE = /^\s*(?:RUN|COPY|ADD|FROM)\s/;

export async function commandsOf({ codebase, projects }: Program): Promise<Command[]> {
  const files = await Promise.all(projects.map((project) => runFilesOf(codebase, project)));
  return unique(files.flat())
    .filter(({ path }) => DEPLOYMENT.test(nameOf(path)))
    .flatMap(({ path, lines }) => lines().map((line) => ({ path, ...line })))
    .filter(({ text }) => !BUILDS_IMAGE.test(text));
}
