import { z } from 'zod';

// Fields that several messages share.

/** One line that a person typed. Spaces are tidied, and what could reorder or hide its neighbours is refused. */
export const lineOf = (what: string, most: number): z.ZodString =>
  z
    .string()
    .overwrite((text) => text.normalize().replace(/\s+/g, ' ').trim())
    .min(1, { error: `Give ${what}.` })
    .max(most, { error: `Give ${what} of at most ${String(most)} characters.` })
    .refine((text) => !/[\p{Cc}\p{Bidi_Control}]/u.test(text), { error: `Give ${what} with no control characters.` });

export const titleSchema = lineOf('a title', 120);
export const personSchema = lineOf('a name', 120);
/** With any offset on the way in, and in UTC on the way out. */
export const timeSchema = z.iso.datetime({ offset: true });

/** Wide enough for "always" and "never", and far from where a time zone or an extension makes a year of five digits. */
export const YEARS = { from: 1970, to: 2999 };

/** For a time that is being set. One that is stored already may lie outside. */
export function isSaneTime(time: string): boolean {
  const year = new Date(time).getUTCFullYear();
  return year >= YEARS.from && year <= YEARS.to;
}
