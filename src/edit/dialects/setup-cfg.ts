import { Refusal } from '../refusal.ts';
import { findOption, type Option, type Section } from '../syntax/ini.ts';
import {
  appendParagraph,
  commentAfter,
  indentAt,
  insertBelow,
  removeLines,
  type Span,
  splice,
} from '../syntax/lines.ts';
import { indexFor, insertLine, isNamed, type Item, leadingName } from '../syntax/order.ts';
import { pep508Entry } from './pep508.ts';
import type { Editor, ListName } from './types.ts';

export const setupCfg: Editor = {
  syntax: () => 'pep508',
  spell: (_text, _list, wanted) => pep508Entry(wanted),

  add(text, list, entry) {
    const { value, comment = '' } = entry;
    const { sectionName, key, section, option } = locate(text, list);
    const step = /^\S[^\n]*[=:][ \t]*\n([ \t]+)\S/m.exec(text)?.[1] ?? '    ';
    // setuptools reads `%` as the start of a substitution.
    if (value.includes('%') || comment.includes('%')) throw new Refusal('setup.cfg gives "%" a meaning');
    if (!section) return appendParagraph(text, `[${sectionName}]\n${key} =\n${step}${value}${comment}`);
    if (!option) {
      const last = section.options.at(-1);
      const indent = last ? indentAt(text, last.start) : '';
      return insertBelow(
        text,
        (last ?? section).end,
        `${indent}${key} =\n${indent}${step}${value}${comment}`,
      );
    }
    const items = itemsOf(text, option);
    if (isOneLine(text, option) && items.length > 1) {
      if (value.includes(';')) throw new Refusal('a marker cannot stand in a list that semicolons divide');
      const next = items[indexFor(items, entry.name)];
      return next
        ? splice(text, next.start, next.start, `${value}; `)
        : splice(text, (items.at(-1) as Item).end, (items.at(-1) as Item).end, `; ${value}`);
    }
    const below = items.find((item) => !isOnKeyLine(text, option, item));
    const indent = below ? indentAt(text, below.start) : indentAt(text, option.start) + step;
    const line = `${indent}${value}${comment}`;
    const index = indexFor(items, entry.name);
    const next = items[index];
    if (items.length === 0) return insertBelow(text, option.start, line);
    if (next && isOnKeyLine(text, option, next)) {
      return splice(text, next.start, next.start, `${value}${comment}\n${indent}`);
    }
    return insertLine(text, items, index, line);
  },

  cut(text, list, pkg) {
    const { option } = locate(text, list);
    const items = option ? itemsOf(text, option) : [];
    const index = items.findIndex((candidate) => isNamed(candidate, pkg));
    const item = items[index];
    if (!option || !item) return undefined;
    const comment = commentAfter(text, item.end);
    const value = text.slice(item.start, item.end);
    const entry = { syntax: 'pep508' as const, name: item.name as string, value, comment };
    const [previous, next] = [items[index - 1], items[index + 1]];
    if (isOneLine(text, option) && (next ?? previous)) {
      const rest = next
        ? splice(text, item.start, next.start)
        : splice(text, (previous as Item).end, item.end);
      return { text: rest, entry: { ...entry, comment: '' } };
    }
    if (isOnKeyLine(text, option, item)) {
      const start = text.slice(0, item.start).trimEnd().length;
      return { text: splice(text, start, (option.values[0] as Span).end), entry };
    }
    const rest = removeLines(text, item);
    // Alone on the key's line, a requirement would be split at the semicolon of its marker.
    const split = items.length === 2 && previous && isOnKeyLine(text, option, previous);
    if (!split || !text.slice(previous.start, previous.end).includes(';')) return { text: rest, entry };
    const start = text.slice(0, previous.start).trimEnd().length;
    return { text: splice(rest, start, previous.start, `\n${indentAt(text, item.start)}`), entry };
  },
};

function locate(
  text: string,
  { section: kind, group = '' }: ListName,
): { sectionName: string; key: string; section: Section | undefined; option: Option | undefined } {
  const [sectionName, key] =
    kind === 'main' ? ['options', 'install_requires'] : ['options.extras_require', group];
  return { sectionName, key, ...findOption(text, sectionName, key) };
}

/** setuptools divides a value at its line ends or, if it has none, at its semicolons. */
function itemsOf(text: string, option: Option): Item[] {
  const piece = isOneLine(text, option) ? /[^;\s][^;]*/g : /.+/g;
  return option.values.flatMap((span) => {
    const code = text.slice(span.start, span.end).replace(/(^|\s)#.*/, '');
    return [...code.matchAll(piece)].map(({ 0: written, index }) => ({
      start: span.start + index,
      end: span.start + index + written.trimEnd().length,
      name: leadingName(written),
    }));
  });
}

function isOneLine(text: string, option: Option): boolean {
  return isOnKeyLine(text, option, { start: option.end, end: option.end });
}

function isOnKeyLine(text: string, option: Option, { start }: Span): boolean {
  return !text.slice(option.start, start).includes('\n');
}
