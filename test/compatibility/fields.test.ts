import { expect, test } from 'vitest';
import { z } from 'zod';
import { fieldsOf, inputBreaks, outputBreaks } from './fields.ts';

const text = z.string();
const fields = (shape: z.ZodRawShape) => fieldsOf('body', z.toJSONSchema(z.object(shape), { io: 'input' }));
const list = (shape: z.ZodRawShape) => z.array(z.object(shape));

// The shape before, the shape now, what that breaks in a request, and what it breaks in a response.
test.each([
  ['a new optional field', {}, { a: text.optional() }, [], []],
  ['a new required field', {}, { a: text }, ['body.a is now required'], []],
  ['a required field in a new optional one', {}, { a: z.object({ b: text }).optional() }, [], []],
  ['a required field in a list', { a: list({}) }, { a: list({ b: text }) }, ['body.a[].b is now required'], []],
  ['a removed field', { a: text }, {}, ['body.a is gone'], ['body.a is gone']],
  ['a field that becomes required', { a: text.optional() }, { a: text }, ['body.a is now required'], []],
  ['a field that becomes optional', { a: text }, { a: text.optional() }, [], ['body.a can now be missing']],
  ['a field that may be null', { a: text }, { a: text.nullable() }, [], ['body.a can now be null']],
  ['whole numbers only', { a: z.number() }, { a: z.int() }, ['body.a no longer takes number'], []],
  ['a new value', { a: z.enum(['x']) }, { a: z.enum(['x', 'y']) }, [], []],
  [
    'a renamed value',
    { a: z.enum(['x']) },
    { a: z.enum(['y']) },
    ["body.a no longer takes 'x'"],
    ["body.a is never 'x'"],
  ],
])('%s', (_title, before, now, inRequest, inResponse) => {
  expect([...inputBreaks(fields(before), fields(now))]).toEqual(inRequest);
  expect([...outputBreaks(fields(before), fields(now))]).toEqual(inResponse);
});
