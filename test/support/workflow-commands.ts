/** The commands that a runner finds in a step's output: `::name::` at the start of a line, `##[name]` anywhere. */
export function commandsIn(output: string) {
  return output.split(/\r\n|\r|\n/).flatMap((line) => {
    const [, name, list = '', message] = /^[\s\u0085]*::([^ ]*?)(?: (.*?))?::(.*)$/s.exec(line) ?? [];
    if (name === undefined) return line.includes('##[') ? [{ name: 'legacy', message: line }] : [];
    const pairs = list.split(',').filter(Boolean);
    const properties = pairs.map((pair) => pair.split(/=(.*)/s, 2).map(decodeURIComponent));
    return [{ ...Object.fromEntries(properties), name, message: decodeURIComponent(message) }];
  });
}
