import type * as Levenshtein from 'fastest-levenshtein';

const MOST_SUGGESTIONS = 3;
const LONGEST_COMPARED = 200;

/** The candidates that `name` is most likely a slip for, nearest first. */
function nearNames(name: string, candidates: Iterable<string>): string[] {
  if (name.length > LONGEST_COMPARED) return [];
  const { distance } = require('fastest-levenshtein') as typeof Levenshtein;
  const fold = (text: string): string => text.toLowerCase().replaceAll(':', '_');
  const wanted = fold(name);
  const tolerance = Math.max(2, Math.floor(wanted.length / 4));
  const scored: [string, number][] = [];
  for (const candidate of new Set(candidates)) {
    const folded = fold(candidate);
    const edits = distance(wanted, folded);
    if (edits <= tolerance) scored.push([candidate, edits]);
    else if (wanted.length > 3 && folded.startsWith(wanted)) scored.push([candidate, tolerance + edits]);
  }
  return scored
    .sort((first, second) => first[1] - second[1])
    .slice(0, MOST_SUGGESTIONS)
    .map(([candidate]) => candidate);
}

/** A sentence to append to an error, with its leading space, or nothing. */
export function suggestion(name: string, candidates: Iterable<string>): string {
  const near = nearNames(name, candidates);
  return near.length > 0 ? ` Did you mean ${near.join(', ')}?` : '';
}
