import { basename } from 'node:path';
import { parse } from 'yaml';
import type { z } from 'zod';
import { messageOf, SlipwayError } from '../errors.ts';
import type { Source } from './source.ts';

/** YAML reads JSON too, and forgives the trailing commas that published files have. */
export function parseData(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (jsonError) {
    try {
      return parse(text, { uniqueKeys: false, logLevel: 'error' });
    } catch (error) {
      const [cause] = messageOf(name.endsWith('.json') ? jsonError : error).split('\n');
      throw new SlipwayError(`${name} cannot be parsed: ${cause ?? ''}`);
    }
  }
}

/** Reads a JSON or YAML file of the source's. */
export async function readData<T>(source: Source, path: string, schema: z.ZodType<T>): Promise<T> {
  const name = basename(path);
  const text = await source.text(path).catch((error: unknown) => {
    throw new SlipwayError(`${name} ${messageOf(error)}`);
  });
  const result = schema.safeParse(parseData(text, name));
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const place = issue?.path.length ? ` at \`${issue.path.join('.')}\`` : '';
  throw new SlipwayError(
    `${name} is not as it should be${place}: ${issue?.message.replace('Invalid input: ', '') ?? ''}`,
  );
}
