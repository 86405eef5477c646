/** A recognised cause of a failure. The id is stable, so that results can be grouped by it. */
export interface Mistake {
  id: string;
  advice: string;
  /** The lesson's author wrote it, so it is given even in a drill. */
  declared?: boolean;
  /** The author says that a right answer can pass through it. */
  unfinished?: boolean;
}

export interface Failure {
  passed: false;
  expected: string;
  found: string;
  /** The machine that it was found on, if the check names that. */
  machine?: string;
  mistake?: Mistake;
  /** Sentences on what else was seen, such as the error in a log. They claim no cause, so an exam shows them too. */
  seen?: string;
  /** More of the same, which the advice repeats. It is shown only where there is no advice. */
  seenUnlessAdvised?: string;
  /** The image of this name is not what the learner's files build, so other findings about it are out of date. */
  outdatedImage?: string;
  /** The name of something that is there, and is close to the one that is missing. */
  similar?: string;
  /** It is one that the learner builds or starts from a file, so that file may say why it is not there. */
  missing?: { image: string } | { project: string };
  /** The whole of the text that was judged, for a lesson's own mistakes to be recognised in. */
  evidence?: string;
  /** It may come right by itself, as when a server is still starting. */
  pending?: boolean;
  /** A further step can put it right, with nothing undone. See unfinished.ts. */
  unfinished?: boolean;
}

export type Outcome = { passed: true } | Failure;

export const PASS: Outcome = { passed: true };

/** The parts complete the sentence "Expected …, but …". */
export function fail(expected: string, found: string, mistake?: Mistake): Failure {
  return { passed: false, expected, found, mistake };
}

/** The same, for a failure that may come right by itself. */
export function notYet(expected: string, found: string, mistake?: Mistake): Failure {
  return { ...fail(expected, found, mistake), pending: true };
}

/** The same, for work that has yet to be done. */
export function notDone(expected: string, found: string, mistake?: Mistake): Failure {
  return { ...fail(expected, found, mistake), unfinished: true };
}

// Enough to recognise a name, a line of output or an error.
const MAX_QUOTED_CHARACTERS = 160;

/** Text from a sandbox as one line, with no control characters. */
export const plain = (text: string): string =>
  text
    .replace(/\r?\n/g, '⏎')
    .replaceAll('\t', ' ')
    .replace(/[\p{Cc}\p{Bidi_Control}]/gu, '�');

/** Joins the sentences that there are. */
export const sentences = (...parts: (string | undefined | false)[]): string | undefined =>
  parts.filter(Boolean).join(' ') || undefined;

/** Marks text as code in a message. It may come from a sandbox, so it is cut short and loses its control characters. */
export function code(text: string | number): string {
  const shown = plain(String(text).slice(0, MAX_QUOTED_CHARACTERS + 1)).replaceAll('`', "'");
  return `\`${shown.length > MAX_QUOTED_CHARACTERS ? `${shown.slice(0, MAX_QUOTED_CHARACTERS)}…` : shown}\``;
}

/** A short list in prose: `a`, `b` and `c`. */
export function codeList(items: (string | number)[]): string {
  const shown = items.slice(0, 5).map(code);
  if (items.length > shown.length) shown.push(`${String(items.length - shown.length)} more`);
  return new Intl.ListFormat('en-GB').format(shown);
}

/** A size as Docker prints it, in powers of ten. */
export function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;
}
