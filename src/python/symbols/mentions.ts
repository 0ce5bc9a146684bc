// A quick search for names in a text, in its strings and comments too.
import { isNameCharacter } from '../strings.ts';

/** The offsets at which any of the names stands as a whole word, ascending. */
export function mentionsOf(text: string, names: ReadonlySet<string>): number[] {
  // For each first letter, a bit for each length: few other words pass this and need to be cut out.
  const lengths = new Int32Array(128);
  for (const name of names)
    lengths[name.charCodeAt(0)] = (lengths[name.charCodeAt(0)] ?? 0) | (1 << name.length);
  const offsets: number[] = [];
  for (let at = 0; at < text.length; at += 1) {
    const start = at;
    let bits = 0;
    for (let code; at < text.length && isNameCharacter((code = text.charCodeAt(at))); at += 1) bits |= code;
    if (at === start) continue;
    const isMentioned =
      bits > 127
        ? names.has(text.slice(start, at).normalize('NFKC'))
        : (lengths[text.charCodeAt(start)] as number) & (1 << (at - start)) &&
          names.has(text.slice(start, at));
    if (isMentioned) offsets.push(start);
  }
  return offsets;
}

/** No real dotted name is longer, and the bound keeps a made-up one from taking quadratic time. */
const MOST_PARTS = 32;

/** The first part of the dotted name that has a part at `offset`: `compat` for `compat.yaml`. */
export function headOf(text: string, offset: number): string {
  const skipGap = (from: number): number => {
    let at = from;
    while (at > 0 && ' \t\n\\'.includes(text.charAt(at - 1))) at -= 1;
    return at;
  };
  let start = offset;
  for (let parts = 1; parts < MOST_PARTS; parts += 1) {
    const dot = skipGap(start) - 1;
    let before = text[dot] === '.' ? skipGap(dot) : 0;
    if (!isNameCharacter(text.charCodeAt(before - 1))) break;
    while (isNameCharacter(text.charCodeAt(before - 1))) before -= 1;
    start = before;
  }
  let end = start;
  while (isNameCharacter(text.charCodeAt(end))) end += 1;
  return text.slice(start, end).normalize('NFKC');
}
