import { closest } from 'fastest-levenshtein';

/** The known name that a mistyped one most likely stands for, whatever its case. */
export function nearest(name: string, known: readonly string[]): string | undefined {
  const lowered = known.map((candidate) => candidate.toLowerCase());
  return known[lowered.indexOf(closest(name.toLowerCase(), lowered))];
}
