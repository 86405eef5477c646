import { join } from 'node:path';
import { slug } from 'github-slugger';
import { z } from 'zod';
import { parseYaml } from '../text/yaml.ts';
import type { Glossary } from '../wire/reference.ts';
import { readOptionalText } from './folders.ts';

export const glossaryFileSchema = z.record(z.string().min(1), z.string().min(1));

/** Reads glossary.yaml beside the units: each term, and its definition. */
export async function loadGlossary(root: string): Promise<Glossary> {
  const file = join(root, 'glossary.yaml');
  const entries = parseYaml((await readOptionalText(file)) ?? '', glossaryFileSchema, file);
  return Object.entries(entries).map(([term, definition]) => ({ term, definition, anchor: `term-${slug(term)}` }));
}
