import { z } from 'zod';
import { numeric, patternSchema, textsSchema } from './fields.ts';
import { code, codeList, fail, PASS, type Outcome } from './outcome.ts';
import { matches } from './text.ts';

/** What a check can ask of the values at a path into some JSON. */
export const valueFields = {
  is: textsSchema.optional().describe('Its value, or all of its values in order. `[]` means that it has none.'),
  oneOf: textsSchema.optional().describe('It has at least one of these values.'),
  noneOf: textsSchema.optional().describe('It has none of these values.'),
  matches: patternSchema.optional().describe('A regular expression for its values, joined by spaces.'),
  atLeast: numeric().optional(),
  atMost: numeric().optional(),
  expected: z.string().min(1).describe('What is asked, in words that follow "Expected".'),
  found: z.string().optional().describe('Words to follow "but", in place of the value.'),
};

type ValueSpec = z.infer<z.ZodObject<typeof valueFields>> & { field: string };

/** An objection, if nothing is asked. */
export const whatIsAsked = (spec: ValueSpec): string | undefined =>
  [spec.is, spec.oneOf, spec.noneOf, spec.matches, spec.atLeast, spec.atMost].some((part) => part !== undefined)
    ? undefined
    : 'give one of `is`, `oneOf`, `noneOf`, `matches`, `atLeast` and `atMost`';

/** `place` follows the field's name, as "of `web`" does. */
export function judgeValues(spec: ValueSpec, values: string[], place: string): Outcome {
  const { is, oneOf, noneOf, atLeast, atMost } = spec;
  const number = values.length === 1 ? Number(values[0]) : NaN;
  const right =
    (!is || JSON.stringify(is) === JSON.stringify(values)) &&
    (!oneOf || values.some((value) => oneOf.includes(value))) &&
    !values.some((value) => noneOf?.includes(value)) &&
    (spec.matches === undefined || matches(values.join(' '), spec.matches)) &&
    (atLeast === undefined || number >= atLeast) &&
    (atMost === undefined || number <= atMost);
  if (right) return PASS;
  const found = `${code(spec.field)} ${place} is ${values.length > 0 ? codeList(values) : 'not set'}`;
  return { ...fail(spec.expected, spec.found ?? found), evidence: values.join(' ') };
}
