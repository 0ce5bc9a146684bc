// The files around the code that say how it is run: Dockerfiles, scripts, workflows and configuration.
import { formatOf } from '../../manifests/read.ts';
import { getOrCreate, groupBy, lazy } from '../../support/collections.ts';
import { decodeText } from '../../support/decode.ts';
import { nameOf } from '../../support/paths.ts';
import { isForeign } from '../layout/folders.ts';
import type { Layout, Project } from '../types.ts';
import { type Line, linesOf, programsIn } from './shell.ts';

export interface RunFile {
  path: string;
  text: string;
  /** Without comments and declarations. */
  lines(): Line[];
  programs(): Line[];
}

const SCRIPT =
  /dockerfile|containerfile|^(?:procfile|makefile|justfile|crontab|entrypoint|start|run|release|server?)(?:\.\w+)?$|\.(?:sh|bash|zsh|bat|cmd|ps1|mk)$/i;
const SCRIPT_FOLDER = /(?:^|\/)(?:bin|scripts?|docker|compose|deploy)\/(?:[^/]+\/)*[^./]+$/;
const CONFIGURATION =
  /\.(?:ya?ml|toml|ini|cfg|conf|config|service|env|tf|pyx|pxd|smk|qmd)$|^Snakefile$|^\.env|^Pipfile$|^(?:package|app|config|settings|vercel|railway|zappa_settings|devcontainer)\.json$/i;
const MOST_BYTES = 256 * 1024;

interface Shelf {
  paths: Map<Project, string[]>;
  read: Map<Project, Promise<RunFile[]>>;
  declarations: Set<string>;
}

const shelves = new WeakMap<Layout['files'], Shelf>();

/** All files that lie in a project and in no project within it. */
export function pathsIn(layout: Layout, project: Project): readonly string[] {
  return shelfOf(layout).paths.get(project) ?? [];
}

/** A project's own, then those of the projects around it, where a monorepo keeps its deployment. */
export async function runFilesOf(layout: Layout, project: Project): Promise<RunFile[]> {
  const shelf = shelfOf(layout);
  const own = await getOrCreate(shelf.read, project, () => readRunFiles(layout, project, shelf));
  const lists = await Promise.all(
    project.lists.map((list) => getOrCreate(shelf.read, list, () => readRunFiles(layout, list, shelf))),
  );
  const outer = project.outer && project.kind !== 'script' ? await runFilesOf(layout, project.outer) : [];
  return [...own, ...lists.flat(), ...outer];
}

function shelfOf(layout: Layout): Shelf {
  return getOrCreate(shelves, layout.files, () => ({
    paths: groupBy(layout.snapshot.paths, layout.projectAt),
    read: new Map(),
    declarations: new Set(
      layout.allProjects.flatMap(({ declarations }) =>
        declarations.map(({ path, line }) => `${path}:${line}`),
      ),
    ),
  }));
}

async function readRunFiles(layout: Layout, project: Project, { declarations }: Shelf): Promise<RunFile[]> {
  const isScript = (path: string): boolean => SCRIPT.test(nameOf(path)) || SCRIPT_FOLDER.test(path);
  const paths = pathsIn(layout, project).filter(
    (path) =>
      !layout.files.has(path) &&
      (isScript(path) || CONFIGURATION.test(nameOf(path))) &&
      !isForeign(path) &&
      !/lock|cassettes?\//.test(path) &&
      formatOf(path)?.kind !== 'lock',
  );
  const texts = new Map<string, string>();
  await layout.readMany(
    paths,
    (path, bytes) => bytes.length <= MOST_BYTES && texts.set(path, decodeText(bytes)),
  );
  return paths.flatMap((path) => {
    const text = texts.get(path);
    if (text === undefined) return [];
    const lines = lazy(() => linesOf(text).filter(({ line }) => !declarations.has(`${path}:${line}`)));
    return { path, text, lines, programs: lazy(() => programsIn(lines(), isScript(path))) };
  });
}
