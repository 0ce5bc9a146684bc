// The folders that code adds to sys.path. Reading them takes a full parse, so it is done only where it can matter.
import { readSource } from '../../python/source.ts';
import { getOrCreate } from '../../support/collections.ts';
import type { Layout, Project, SourceFile } from '../types.ts';

export interface PathEdits {
  /** An edit in runtime code lasts for the whole process. One in dev code never reaches runtime code. */
  addedFor(file: SourceFile): readonly string[];
  isComputed(file: SourceFile): boolean;
}

export const NO_EDITS: PathEdits = { addedFor: () => [], isComputed: () => false };

export async function readPathEdits(files: readonly SourceFile[], layout: Layout): Promise<PathEdits> {
  const [{ loadParser }, { sysPathEdits }] = await Promise.all([
    import('../../python/parser.ts'),
    import('../../python/sys-path.ts'),
  ]);
  const parser = await loadParser();
  const added = new Map<Project, { runtime: Set<string>; dev: Set<string> }>();
  const computed = new Set<SourceFile>();
  for (const file of files) {
    const bytes = layout.read(file.path);
    const source = bytes && readSource(file.path, bytes);
    if (!source || !('text' in source)) continue;
    const edits = sysPathEdits(parser, source.text, file.path);
    if (edits.computed) computed.add(file);
    const { runtime, dev } = getOrCreate(added, file.project, () => ({
      runtime: new Set<string>(),
      dev: new Set<string>(),
    }));
    for (const folder of edits.folders) {
      dev.add(folder);
      if (file.role === 'runtime') runtime.add(folder);
    }
  }
  return {
    addedFor: ({ project, role }) => [...(added.get(project)?.[role === 'runtime' ? role : 'dev'] ?? [])],
    isComputed: (file) => computed.has(file),
  };
}
