import { closest, distance } from 'fastest-levenshtein';

const QUOTED_LENGTH = 60;

/** The known word nearest to `word`. */
export function nearest(word: string, known: readonly string[]): string {
  const start = word.slice(0, QUOTED_LENGTH).toLowerCase();
  const related = known.filter(
    (name) =>
      Math.min(name.length, start.length) > 2 && (name.startsWith(start) || start.includes(name)),
  );
  return closest(start, related.length > 0 ? related : known);
}

/** Whether `word` could be a slip of the keyboard for `known`. */
export function resembles(word: string, known: string): boolean {
  return word.length <= QUOTED_LENGTH && distance(word.toLowerCase(), known) <= known.length / 2;
}

/** The user's text for a message: quoted, cut short, with control characters escaped. */
export function quote(text: string): string {
  return JSON.stringify(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text);
}

/** Joins words as "a, b or c". */
export function listWords(words: readonly string[], conjunction: 'and' | 'or'): string {
  if (words.length < 2) return words.join('');
  return `${words.slice(0, -1).join(', ')} ${conjunction} ${words[words.length - 1]}`;
}
