import { join } from 'node:path';
import { isNode, LineCounter } from 'yaml';
import { z } from 'zod';
import { parseYamlDocument } from '../../common/text/data-limits.ts';
import { parseYaml } from '../../common/text/yaml.ts';
import { readOptionalText } from '../../course/lessons/folders.ts';

const entrySchema = z.strictObject({
  variant: z.string().min(1).describe('The whole name of the variant, as `lessons test --mutate` prints it.'),
  reason: z
    .string()
    .regex(/\S/, { error: 'it is empty; say why the checks are right as they are' })
    .describe('Why the checks are right to give this variant the verdict that they do.'),
});

export const variantsFileSchema = z.strictObject({
  settled: z
    .array(entrySchema)
    .superRefine((entries, context) => {
      for (const [index, { variant }] of entries.entries()) {
        if (entries.findIndex((other) => other.variant === variant) < index)
          context.addIssue({
            code: 'custom',
            path: [index],
            message: 'this variant is listed twice; remove one entry',
          });
      }
    })
    .describe('The surprises of `lessons test --mutate` that are no fault of the checks.'),
});

export interface Settlement extends z.infer<typeof entrySchema> {
  /** Its file and line. */
  place: string;
}

export const variantsFileOf = (folder: string): string => join(folder, 'variants.yaml');

/** The entries of a lesson's variants.yaml, which is optional. */
export async function loadSettled(folder: string): Promise<Settlement[]> {
  const file = variantsFileOf(folder);
  const text = await readOptionalText(file);
  if (text === undefined) return [];
  const { settled } = parseYaml(text, variantsFileSchema, file);
  const lines = new LineCounter();
  const document = parseYamlDocument(text, lines);
  return settled.map(({ variant, reason }, index) => {
    const node = document.getIn(['settled', index], true);
    const { line } = lines.linePos((isNode(node) ? node.range?.[0] : undefined) ?? 0);
    return { variant, reason: reason.trim(), place: `${file}:${String(line)}` };
  });
}
