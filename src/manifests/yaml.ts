import { isAlias, isCollection, isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import { InputError, messageOf } from '../support/errors.ts';
import { Field } from './field.ts';
import type { Key } from './toml.ts';

/** The library needs about a second and 200 MB for this much. */
const MOST_CHARACTERS = 500_000;

/** Every scalar is a string, so that `3.10` stays what it was. */
export function yamlField(path: string, text: string): Field {
  if (text.length > MOST_CHARACTERS) throw new InputError('the file is too large to read as YAML', { path });
  const lineCounter = new LineCounter();
  const options = { schema: 'failsafe', merge: true, uniqueKeys: false, prettyErrors: false } as const;
  const document = parseDocument(text, { ...options, lineCounter, logLevel: 'error' });
  const [error] = document.errors;
  if (error) {
    const conflict = /^<{7} /m.exec(text);
    const { line } = lineCounter.linePos(conflict?.index ?? error.pos[0]);
    const reason = conflict ? 'a merge conflict is not resolved' : error.message;
    throw new InputError(`invalid YAML: ${reason}`, { path, line });
  }

  function lineOf(...keys: Key[]): number {
    let node: unknown = document.contents;
    let offset = 0;
    for (const key of keys) {
      if (isAlias(node)) break;
      if (isMap(node)) {
        const pair = node.items.findLast((item) => isScalar(item.key) && item.key.value === key);
        if (isNode(pair?.key)) offset = pair.key.range?.[0] ?? offset;
        node = pair?.value;
      } else {
        node = isCollection(node) ? node.get(key, true) : undefined;
        if (isNode(node)) offset = node.range?.[0] ?? offset;
      }
    }
    return lineCounter.linePos(offset).line;
  }

  try {
    return new Field(path, { data: document.toJS({ maxAliasCount: 100 }), lineOf });
  } catch (error) {
    // Aliases that multiply or lead nowhere, or nesting without end.
    throw new InputError(`invalid YAML: ${messageOf(error)}`, { path });
  }
}
