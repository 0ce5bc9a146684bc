// Gives each source file to its project.
import { readInlineScript, readNotebookInstalls } from '../../manifests/read.ts';
import type { Facts } from '../../python/types.ts';
import { decodeText } from '../../support/decode.ts';
import { InputError } from '../../support/errors.ts';
import { folderOf, isInside, relativeTo } from '../../support/paths.ts';
import type { Layout, Project, SourceFile } from '../types.ts';
import type { Configured } from '../settings/read.ts';
import { settle } from './declarations.ts';
import { isForeign } from './folders.ts';
import type { Placed } from './placement.ts';
import { createProject, type Site } from './projects.ts';

const NO_NEIGHBOURS = { nameAt: () => undefined, isLock: () => false, isManifest: () => false };

/** A file's PEP 723 block, placed as the manifest of the file alone. */
export function readScriptBlock(path: string, bytes: Buffer | undefined): Placed | undefined {
  let reading;
  try {
    reading = bytes && readInlineScript(path, decodeText(bytes));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reading = error;
  }
  return reading && { path, reading, home: path, scope: undefined };
}

export function createScript(block: Placed, outer: Project, site: Site): Project {
  const folder = folderOf(block.path);
  const script = createProject(
    { id: block.path, folder, kind: 'script', outer },
    [block],
    site,
    NO_NEIGHBOURS,
  );
  return { ...script, roots: [folder] };
}

export function createFile(
  path: string,
  facts: Facts,
  project: Project,
  { snapshot, focus }: Pick<Layout, 'snapshot' | 'focus'>,
  { excluded }: Configured,
): SourceFile {
  const from = isInside(path, focus) && isInside(focus, project.folder) ? focus : project.folder;
  // A link's target is judged where it really is.
  const foreign = snapshot.isAlias(path) || isForeign(relativeTo(path, from));
  const installs = facts.magics.length > 0 ? readNotebookInstalls(path, facts.magics) : [];
  return {
    path,
    project,
    role: 'runtime',
    useOnly: foreign ? 'foreign' : excluded.get(path),
    facts,
    imports: /\.pyi$/i.test(path) ? facts.imports.map((it) => ({ ...it, context: 'typing' })) : facts.imports,
    installs: installs.flatMap((declaration) => settle(declaration, project, NO_NEIGHBOURS) ?? []),
  };
}
