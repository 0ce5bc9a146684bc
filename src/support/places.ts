import type { Location } from './terms.ts';

/** `path:line`, or the path alone where there is no line. */
export function placeOf({ path, line }: { path: string; line?: number | undefined }): string {
  return line ? `${path}:${line}` : path;
}

/** Just the place of something that has more to it. */
export function locationOf({ path, line }: Location): Location {
  return { path, line };
}
