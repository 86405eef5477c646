import { join } from 'node:path';
import { slug } from 'github-slugger';
import { z } from 'zod';
import type { Glossary } from '#protocol/reference';
import { markdownSchema } from '../../common/text/markdown-limits.ts';
import { parseYaml } from '../../common/text/yaml.ts';
import { readOptionalText } from './folders.ts';

// All the terms go into one regular expression.
const MAX_TERM_CHARACTERS = 200;

export const glossaryFileSchema = z.record(z.string().min(1), markdownSchema.min(1)).check(({ value, issues }) => {
  const message = `this term is longer than ${String(MAX_TERM_CHARACTERS)} characters; shorten it`;
  for (const term of Object.keys(value).filter(({ length }) => length > MAX_TERM_CHARACTERS))
    issues.push({ code: 'custom', input: term, path: [term], message });
});

/** Reads glossary.yaml beside the units: each term, and its definition. */
export async function loadGlossary(root: string): Promise<Glossary> {
  const file = join(root, 'glossary.yaml');
  const entries = parseYaml((await readOptionalText(file)) ?? '', glossaryFileSchema, file);
  return Object.entries(entries).map(([term, definition]) => ({ term, definition, anchor: `term-${slug(term)}` }));
}
