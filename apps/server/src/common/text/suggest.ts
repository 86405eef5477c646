import { distance } from 'fastest-levenshtein';

/** The candidate that `word` is probably a misspelling of. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const tolerance = Math.max(1, Math.floor(word.length / 3));
  return [...candidates]
    .map((candidate) => ({ candidate, edits: distance(word.toLowerCase(), candidate.toLowerCase()) }))
    .filter(({ edits }) => edits <= tolerance)
    .sort((a, b) => a.edits - b.edits)[0]?.candidate;
}

/** The same, or else one with the same letters: two that are swapped are more edits than a short name is allowed. */
export function nearestOrShuffled(word: string, candidates: string[]): string | undefined {
  const lettersOf = (text: string): string => text.split('').sort().join('');
  return nearest(word, candidates) ?? candidates.find((candidate) => lettersOf(candidate) === lettersOf(word));
}

/** The end of an "unknown …" message: a suggestion if there is one, and otherwise what is allowed. */
export function didYouMean(word: string, candidates: string[]): string {
  const match = nearest(word, candidates);
  return match ? `did you mean \`${match}\`?` : `use one of ${candidates.join(', ')}`;
}
