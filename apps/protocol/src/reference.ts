import { z } from 'zod';

export const searchResultsSchema = z.array(
  z.object({
    /** Null for an entry of the glossary. */
    lessonId: z.string().nullable(),
    anchor: z.string(),
    title: z.string(),
    heading: z.string(),
    /** Text that did not match and text that did, in turn. */
    excerpt: z.array(z.string()),
  }),
);

export const glossarySchema = z.array(z.object({ term: z.string(), anchor: z.string(), definition: z.string() }));

export const cheatSheetSchema = z.array(
  z.object({
    lessonId: z.string(),
    title: z.string(),
    entries: z.array(z.object({ code: z.string(), does: z.string() })),
  }),
);

export type SearchResults = z.infer<typeof searchResultsSchema>;
export type Glossary = z.infer<typeof glossarySchema>;
export type CheatSheet = z.infer<typeof cheatSheetSchema>;
