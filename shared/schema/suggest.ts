import { closest, distance } from 'fastest-levenshtein';

const LONGEST_QUOTE = 60;
const MOST_LISTED = 12;

/** A value as a message shows it: on one line, and short. */
export function quote(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : ((JSON.stringify(value) as string | undefined) ?? 'nothing');
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

export function nearest(word: string, known: readonly string[]): string | undefined {
  if (!known.length) return undefined;
  const typed = word.slice(0, 200).trim().toLowerCase();
  const best = closest(typed, [...known]);
  const near = distance(typed, best.toLowerCase()) <= Math.max(best.length > 2 ? 2 : 0, Math.floor(best.length / 3));
  return near
    ? best
    : known.find(
        (other) => typed.length > 2 && other.length > 2 && (other.startsWith(typed) || typed.startsWith(other)),
      );
}

/** The end of a message about an unknown word: the nearest known one, or else the list. */
export function suggest(word: string, known: readonly string[]): string {
  const near = nearest(word, known);
  if (near) return `did you mean ${quote(near)}?`;
  if (!known.length) return 'there are none';
  return `the choices are ${known.slice(0, MOST_LISTED).join(', ')}${known.length > MOST_LISTED ? ', …' : ''}`;
}
