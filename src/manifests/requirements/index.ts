import { Draft, fileList, type Source } from '../draft.ts';
import { compiledLock } from '../locks/compiled.ts';
import type { Lock, Manifest } from '../types.ts';
import { headerOf, isCompiled } from './generated.ts';
import { logicalLines } from './lines.ts';
import { RequirementsWalk } from './walk.ts';

export function readRequirements(source: Source): Manifest | Lock {
  const { path, text, scope } = source;
  const draft = new Draft(source);
  const lines = logicalLines(text);
  const walk = new RequirementsWalk(draft);
  walk.read(path, lines, fileList('requirements', path, scope));
  const isInput = path.endsWith('.in');
  if (!isInput && isCompiled(lines)) return compiledLock(source, headerOf(lines), walk.annotations);
  if (isInput) draft.manifest.tool = 'pip-tools';
  return draft.finish();
}
