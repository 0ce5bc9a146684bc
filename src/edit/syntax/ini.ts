// Where the options of a setup.cfg stand.
import { indentAt, linesOf, type Span } from './lines.ts';

/** From its key to the end of its last value. */
export interface Option extends Span {
  key: string;
  /** One for each line that holds a value, the key's own line included. */
  values: Span[];
}

export interface Section extends Span {
  name: string;
  options: Option[];
}

export function findOption(
  text: string,
  sectionName: string,
  key: string,
): { section: Section | undefined; option: Option | undefined } {
  const section = sectionsOf(text).find(({ name }) => name === sectionName);
  const plain = (written: string): string => written.toLowerCase().replaceAll('-', '_');
  return { section, option: section?.options.find((candidate) => plain(candidate.key) === plain(key)) };
}

/** Divides the file as Python's configparser does: a line continues an option if it is indented more deeply. */
function sectionsOf(text: string): Section[] {
  const sections: Section[] = [];
  for (const line of linesOf(text)) {
    const content = line.text.trim();
    if (content === '' || /^[#;]/.test(content)) continue;
    const indent = indentAt(text, line.start).length;
    const [start, end] = [line.start + indent, line.start + line.text.trimEnd().length];
    const options = sections.at(-1)?.options;
    const open = options?.at(-1);
    const header = /^\[(.+)\]/.exec(content);
    const pair = /^([^=:]*)[=:]\s*/.exec(content);
    if (open && indent > indentAt(text, open.start).length) {
      open.values.push({ start, end });
      open.end = end;
    } else if (header) sections.push({ name: header[1] as string, start, end, options: [] });
    else if (pair) {
      const value = { start: start + pair[0].length, end };
      options?.push({
        key: (pair[1] as string).trim(),
        start,
        end,
        values: value.start < end ? [value] : [],
      });
    }
  }
  return sections;
}
