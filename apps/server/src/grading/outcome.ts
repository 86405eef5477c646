/** A recognised cause of a failure. The id is stable, so that results can be grouped by it. */
export interface Mistake {
  id: string;
  advice: string;
}

export type Outcome = { passed: true } | { passed: false; expected: string; found: string; mistake?: Mistake };

export const PASS: Outcome = { passed: true };

/** The parts complete the sentence "Expected …, but …". */
export function fail(expected: string, found: string, mistake?: Mistake): Outcome {
  return { passed: false, expected, found, mistake };
}

// Enough to recognise a name, a line of output or an error.
const MAX_QUOTED_CHARACTERS = 160;

/** Marks text as code in a message. It may come from a sandbox, so it is cut short and loses its control characters. */
export function code(text: string | number): string {
  const shown = String(text)
    .slice(0, MAX_QUOTED_CHARACTERS + 1)
    .replaceAll('\n', '⏎')
    .replaceAll('`', "'")
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, '�');
  return `\`${shown.length > MAX_QUOTED_CHARACTERS ? `${shown.slice(0, MAX_QUOTED_CHARACTERS)}…` : shown}\``;
}

/** A short list in prose: `a`, `b` and `c`. */
export function codeList(items: (string | number)[]): string {
  const shown = items.slice(0, 5).map(code);
  if (items.length > shown.length) shown.push(`${String(items.length - shown.length)} more`);
  return new Intl.ListFormat('en-GB').format(shown);
}
