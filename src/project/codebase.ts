import type { Snapshot } from '../snapshot/types.ts';
import { topLevel } from '../support/names.ts';
import { type LayoutOptions, readLayout } from './layout/layout.ts';
import { locate, moduleName } from './resolve/locate.ts';
import { NO_EDITS, type PathEdits, readPathEdits } from './resolve/path-edits.ts';
import { Resolver } from './resolve/resolver.ts';
import type { Codebase, FactsByProject, Layout, SourceFile } from './types.ts';

export async function readCodebase(snapshot: Snapshot, options: LayoutOptions): Promise<Codebase> {
  const layout = await readLayout(snapshot, options);
  const plain = createCodebase(layout, NO_EDITS, new Map());
  const editors = layout.allProjects.flatMap(({ files }) => {
    const editing = files.filter(({ facts }) => facts.editsPath);
    return editing.length > 0 && files.some((file) => mayNeedEdits(file, editing, plain)) ? editing : [];
  });
  return editors.length > 0 ? createCodebase(layout, await readPathEdits(editors, layout), new Map()) : plain;
}

function createCodebase(layout: Layout, edits: PathEdits, facts: FactsByProject): Codebase {
  const resolver = new Resolver(layout, edits, facts);
  return {
    ...layout,
    resolve: (file, imported) => resolver.resolve(file, imported),
    locate: (file, module, level) => locate(layout, resolver, file, module, level),
    moduleName: (file) => moduleName(layout, file),
    packagesOf: (project) => resolver.supplierOf(project).packages,
    withFacts: (exact) => createCodebase(layout, edits, exact),
  };
}

/** Whether the file has an unsatisfied import that an edit of sys.path could explain. */
function mayNeedEdits(file: SourceFile, editing: SourceFile[], codebase: Codebase): boolean {
  if (file.role === 'runtime' && !editing.some(({ role }) => role === 'runtime')) return false;
  return file.imports.some((imported) => {
    const resolution = codebase.resolve(file, imported);
    if (resolution.kind !== 'third-party' || resolution.supply.how === 'declared') return false;
    if (file.facts.editsPath && resolution.package === null) return true;
    const { modules } = codebase;
    // To add a package's own folder is rare enough to be looked for only in the file that needs it.
    return modules
      .foldersWith(topLevel(imported.module))
      .some((folder) => resolution.package === null || file.facts.editsPath || !modules.isPackage(folder));
  });
}
