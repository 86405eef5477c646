import { createHash } from 'node:crypto';
import { z } from 'zod';
import { LimitError } from '../../common/text/limit-error.ts';
import { MAX_TEXT_BYTES, sizeText } from '../../common/text/sizes.ts';
import { wordFrom } from '../../common/text/word.ts';

const valueSchema = z.union(
  [
    z.enum(['port', 'word', 'token']),
    z
      .strictObject({ from: z.int(), to: z.int() })
      .refine(({ from, to }) => from <= to, { error: '`from` is above `to`' }),
    z.array(z.union([z.string(), z.number()]).transform(String)).min(2),
  ],
  { error: 'expected `port`, `word`, `token`, a range such as {from: 2, to: 9}, or a list to choose from' },
);

// Go templates, which Docker lessons are full of, use these words alone between braces.
export const RESERVED = ['random', 'end', 'else', 'break', 'continue', 'println'];

/** The values that differ from one attempt to the next, by name. */
export const valuesSchema = z
  .record(z.string(), valueSchema)
  .refine(
    (values) => Object.keys(values).every((name) => /^[a-z][a-zA-Z\d]*$/.test(name) && !RESERVED.includes(name)),
    {
      error: `name a value with letters and digits, starting in lower case, and none of ${RESERVED.join(', ')}`,
    },
  );

export type Values = Record<string, string>;

// Clear of the ports that lessons name, and of those that the kernel hands out.
const PORTS = { from: 10_000, to: 29_999 };

/** Random-looking bytes that one seed always gives for one purpose. */
export const bytesFor = (seed: string, purpose: string): Buffer =>
  createHash('sha256')
    .update(JSON.stringify([seed, purpose]))
    .digest();

export const pick = <T>(choices: T[], bytes: Buffer): T | undefined => choices[bytes.readUInt32BE() % choices.length];

function draw(kind: z.infer<typeof valueSchema>, bytes: Buffer): string {
  if (kind === 'word') return wordFrom(bytes, 3);
  if (kind === 'token') return bytes.toString('hex', 0, 10);
  if (Array.isArray(kind)) return pick(kind, bytes) ?? '';
  const { from, to } = kind === 'port' ? PORTS : kind;
  return String(from + (bytes.readUInt32BE() % (to - from + 1)));
}

/** Each value depends on its own name, so adding one to a lesson changes no other. No two ports or words are alike. */
export function drawValues(kinds: z.infer<typeof valuesSchema>, seed: string): Values {
  const values: Values = {};
  for (const [name, kind] of Object.entries(kinds)) {
    let bytes = bytesFor(seed, name);
    while (typeof kind === 'string' && Object.values(values).includes(draw(kind, bytes)))
      bytes = bytesFor(bytes.toString('hex'), name);
    values[name] = draw(kind, bytes);
  }
  return values;
}

/** Puts each value in place of its `{{name}}`. Other braces are left as they are. */
export function fillIn(text: string, values: Values): string {
  let added = 0;
  return text.replace(/\{\{(\w+)\}\}/g, (whole, name: string) => {
    const value = Object.hasOwn(values, name) ? (values[name] ?? '') : whole;
    if ((added += value.length - whole.length) <= MAX_TEXT_BYTES) return value;
    throw new LimitError(
      `the value \`${name}\` adds more than ${sizeText(MAX_TEXT_BYTES)} to a file; shorten the value`,
    );
  });
}

/** The same for a file in any encoding that has ASCII in it. Its other bytes stay as they are. */
export function fillInBytes(content: Buffer, values: Values): Buffer {
  const encoded = Object.entries(values).map(([name, value]) => [name, Buffer.from(value).toString('latin1')] as const);
  return Buffer.from(fillIn(content.toString('latin1'), Object.fromEntries(encoded)), 'latin1');
}
