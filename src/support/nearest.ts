import { distance } from 'fastest-levenshtein';

/** The candidates that `word` may be a mistyping of, closest first. */
export function nearestNames(word: string, candidates: Iterable<string>, most = 3): string[] {
  const wanted = word.toLowerCase();
  const tolerance = Math.max(2, Math.floor(wanted.length / 3));
  return [...new Set(candidates)]
    .map((name) => ({ name, edits: distance(wanted, name.toLowerCase()) }))
    .filter(({ name, edits }) => edits <= tolerance || name.toLowerCase().includes(wanted))
    .sort((a, b) => a.edits - b.edits)
    .slice(0, most)
    .map(({ name }) => name);
}

/** A sentence to append to an error, or nothing when no candidate is close. */
export function didYouMean(word: string, candidates: Iterable<string>, most = 1): string {
  const names = nearestNames(word, candidates, most);
  return names.length > 0 ? ` Did you mean ${names.map((name) => `"${name}"`).join(' or ')}?` : '';
}
