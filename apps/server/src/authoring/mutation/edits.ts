import type { Edit } from '../../course/grading/mistakes/syntax/correct.ts';
import type { Span } from '../../course/grading/mistakes/syntax/shell.ts';

/** Something that a variant leaves out. */
export interface Omission {
  /** It follows the word "without" in the variant's name. */
  what: string;
  edit: Edit;
}

// Enough to tell two commands apart, and a name still fits on a line.
const MAX_QUOTED_CHARACTERS = 60;

/** Part of a script, as a variant's name shows it. */
export function quoted(code: string): string {
  const line = code.replace(/(\\\n|\s)+/g, ' ').trim();
  return `\`${line.length > MAX_QUOTED_CHARACTERS ? `${line.slice(0, MAX_QUOTED_CHARACTERS).trimEnd()}…` : line}\``;
}

export const cut = ({ start, end }: Span): Edit => ({ start, end, text: '' });

export const insertAt = (index: number, text: string): Edit => ({ start: index, end: index, text });

/** The edits must not overlap. */
export const applyEdits = (text: string, edits: Edit[]): string =>
  edits
    .toSorted((a, b) => b.start - a.start || b.end - a.end)
    .reduce((whole, edit) => whole.slice(0, edit.start) + edit.text + whole.slice(edit.end), text);
