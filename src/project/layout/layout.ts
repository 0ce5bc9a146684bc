// Reads a snapshot into projects and their source files.
import type { Facts } from '../../python/types.ts';
import { unreadFacts } from '../../python/source.ts';
import type { Snapshot } from '../../snapshot/types.ts';
import { compareText, getOrCreate, unique } from '../../support/collections.ts';
import { LIMITS } from '../../support/limits.ts';
import { childOf, folderOf, isInside } from '../../support/paths.ts';
import type { OnProgress } from '../../support/terms.ts';
import { type Configured, readConfigurations } from '../settings/read.ts';
import type { Setting } from '../settings/types.ts';
import type { Layout, Project, SourceFile } from '../types.ts';
import { bytesOrNothing, type Cache } from './cache.ts';
import { findFaults } from './faults.ts';
import { createFile, createScript, readScriptBlock } from './files.ts';
import { buildFoldersOf } from './folders.ts';
import { type Listing, listFiles } from './listing.ts';
import { ModuleIndex } from './module-index.ts';
import { addsToOuter } from './nesting.ts';
import { type Found, type Placed, placeManifests } from './placement.ts';
import { createProjects, type Site } from './projects.ts';
import { assignRoles } from './roles.ts';
import { joinWorkspaces } from './workspaces.ts';

export interface LayoutOptions {
  focus: string;
  cache: Cache;
  onProgress?: OnProgress | undefined;
}

export async function readLayout(snapshot: Snapshot, options: LayoutOptions): Promise<Layout> {
  const { focus, cache } = options;
  const paths = withoutBuildOutput(snapshot, focus);
  const listing = listFiles(paths);
  const sources = [...listing.sources, ...listing.scripts].sort();
  const facts = new Map<string, Facts>();

  // Git inflates the sources while the manifests are parsed.
  const [{ configured, placed }] = await Promise.all([
    readManifests(snapshot, listing, cache),
    readSources(
      snapshot,
      sources.filter((path) => isInside(path, focus)),
      facts,
      options,
    ),
  ]);
  const site: Site = {
    focus,
    settingsAt: configured.settingsAt,
    hasCode: (it) => listing.codeFolders.has(it),
  };
  const allProjects = createProjects(placed, site);
  await joinWorkspaces(allProjects);
  const projectAt = projectFinder(allProjects);
  const owner = projectAt(childOf(focus, '_'));
  const isJudged = (project: Project): boolean =>
    project.standing !== 'foreign' && (project === owner || isInside(project.id, focus));
  if (focus !== '.') {
    // Its fixtures and examples may be what uses a declaration.
    const mayUse = (project: Project): boolean =>
      project === owner || (project.outer === owner && project.standing !== 'product');
    const rest = sources.filter((path) => !isInside(path, focus) && mayUse(projectAt(path)));
    await readSources(snapshot, rest, facts, options);
  }

  const files = new Map<string, SourceFile>();
  const kept = (path: string): Buffer | undefined => {
    const known = facts.get(path);
    return known && cache.bytesOf(known);
  };
  const read = (path: string): Buffer | undefined => kept(path) ?? bytesOrNothing(snapshot.read(path));
  const hadManifests = placed.length > 0;
  for (const path of sources) {
    const own = facts.get(path);
    if (!own) continue;
    let file = createFile(path, own, projectAt(path), { snapshot, focus }, configured);
    const block = own.inlineMetadata && file.useOnly !== 'foreign' && readScriptBlock(path, read(path));
    if (block) {
      placed.push(block);
      file = { ...file, project: createScript(block, file.project, site) };
      allProjects.push(file.project);
    }
    file.project.files.push(file);
    files.set(path, file);
  }
  const [root] = allProjects;
  if (root && !hadManifests && placed.length > 0) root.kind = 'loose';

  const modules = new ModuleIndex(paths);
  const projects = allProjects.filter(isJudged).sort((a, b) => compareText(a.id, b.id));
  for (const project of allProjects) project.runsInOuter ||= addsToOuter(project, modules);
  const hosts = new Set(
    allProjects.flatMap(({ kind, standing, folder, outer }) =>
      kind === 'project' && standing === 'product' && site.hasCode(folder) ? [outer] : [],
    ),
  );
  for (const project of allProjects) assignRoles(project, configured.roles, hosts.has(project));

  const layout = {
    snapshot,
    focus,
    projects,
    allProjects,
    files,
    modules,
    read,
    exclusionKeys: new Set([...configured.excluded.values()].map(({ key }) => key)),
    projectAt: (path: string) => files.get(path)?.project ?? projectAt(path),
    exclusionOf: (path: string) => exclusionOf(path, files.get(path)?.project ?? projectAt(path), configured),
    async readMany(wanted: readonly string[], onFile: (path: string, bytes: Buffer) => void) {
      const missing = wanted.filter((path) => {
        const bytes = kept(path);
        if (bytes) onFile(path, bytes);
        return !bytes;
      });
      await snapshot.readMany(missing, (path, content) => Buffer.isBuffer(content) && onFile(path, content));
    },
  };
  return { ...layout, ...findFaults(layout, placed, configured) };
}

async function readManifests(
  snapshot: Snapshot,
  { manifests, configurations, codeFolders }: Listing,
  cache: Cache,
): Promise<{ configured: Configured; placed: Placed[] }> {
  await snapshot.preload(unique([...configurations, ...manifests]));
  const configured = await readConfigurations(configurations, snapshot.paths, (path) =>
    bytesOrNothing(snapshot.read(path)),
  );
  const named = new Map(
    configured.lists.filter(({ path }) => snapshot.has(path)).map((list) => [list.path, list]),
  );
  const found: Found[] = [];
  for (const path of unique([...manifests, ...named.keys()])) {
    const reading = await cache.readManifest(snapshot, path, named.has(path) && !manifests.includes(path));
    if (reading) found.push({ path, reading, named: named.get(path) });
  }
  return { configured, placed: placeManifests(found, (folder) => codeFolders.has(folder)) };
}

async function readSources(
  snapshot: Snapshot,
  paths: string[],
  into: Map<string, Facts>,
  { cache, onProgress }: LayoutOptions,
): Promise<void> {
  const wanted = paths.slice(0, LIMITS.sourceFiles);
  const [first, ...others] = paths.slice(wanted.length);
  const message = `it and ${others.length} more are past the limit of ${LIMITS.sourceFiles} source files`;
  const skipped = unreadFacts({ message });
  if (first !== undefined) into.set(first, skipped);
  for (const path of others) into.set(path, { ...skipped, fault: undefined });

  let done = 0;
  await cache.readSources(snapshot, wanted, (path, facts) => {
    if (facts) into.set(path, facts);
    onProgress?.({ step: 'Reading files', done: (done += 1), total: wanted.length });
  });
}

/** `build/` and `dist/` are output where they stand in the root, a project or docs, and are no package or project. */
function withoutBuildOutput(snapshot: Snapshot, focus: string): readonly string[] {
  const holds = (folder: string, names: string[]): boolean =>
    names.some((name) => snapshot.has(childOf(folder, name)));
  const project = ['pyproject.toml', 'setup.py', 'setup.cfg'];
  const answers = new Map<string, boolean>();
  const isOutput = (folder: string): boolean =>
    getOrCreate(answers, folder, () => {
      const parent = folderOf(folder);
      const isTop =
        parent === '.' ||
        folder.endsWith('_build') ||
        holds(parent, [...project, 'requirements.txt', 'package.json']);
      return isTop && !isInside(focus, folder) && !holds(folder, [...project, '__init__.py']);
    });
  return snapshot.paths.filter((path) => !buildFoldersOf(path).some(isOutput));
}

function projectFinder(projects: Project[]): (path: string) => Project {
  const byFolder = new Map(
    projects.filter(({ standing }) => standing !== 'foreign').map((it) => [it.folder, it]),
  );
  const inFolder = (folder: string): Project =>
    getOrCreate(byFolder, folder, () => inFolder(folderOf(folder)));
  return (path) => inFolder(folderOf(path));
}

/** deptry and FawltyDeps exclude source files, so their settings reach a manifest only with its whole project. */
function exclusionOf(path: string, project: Project, { excluded }: Configured): Setting | undefined {
  const setting = excluded.get(path);
  if (!setting || setting.tool === 'importgate') return setting;
  const isWhole = project.id !== folderOf(setting.path) && project.files.every(({ useOnly }) => useOnly);
  return isWhole ? setting : undefined;
}
