import { z } from 'zod';
import { defineCheck } from '../check.ts';
import { fieldSourceFields, oneThing, readField, thingName } from '../field-source.ts';
import { numeric, patternSchema, textsSchema } from '../fields.ts';
import { code, codeList, fail, PASS } from '../outcome.ts';
import { matches } from '../text.ts';

export const inspectCheck = defineCheck({
  kind: 'inspect',
  fields: {
    ...fieldSourceFields,
    is: textsSchema.optional().describe('Its value, or all of its values in order. `[]` means that it has none.'),
    oneOf: textsSchema.optional().describe('It has at least one of these values.'),
    noneOf: textsSchema.optional().describe('It has none of these values.'),
    matches: patternSchema.optional().describe('A regular expression for its values, joined by spaces.'),
    atLeast: numeric().optional(),
    atMost: numeric().optional(),
    expected: z.string().min(1).describe('What is asked, in words that follow "Expected".'),
    found: z.string().optional().describe('Words to follow "but", in place of the value.'),
  },
  objection: (spec) =>
    oneThing(spec) ??
    ([spec.is, spec.oneOf, spec.noneOf, spec.matches, spec.atLeast, spec.atMost].some((part) => part !== undefined)
      ? undefined
      : 'give one of `is`, `oneOf`, `noneOf`, `matches`, `atLeast` and `atMost`'),
  about: ({ container }) => [container],
  async run(spec, inspection) {
    const values = await readField(spec, inspection);
    if (!Array.isArray(values)) return values;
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
    const found = `${code(spec.field)} of ${thingName(spec)} is ${values.length > 0 ? codeList(values) : 'not set'}`;
    return { ...fail(spec.expected, spec.found ?? found), evidence: values.join(' ') };
  },
});
