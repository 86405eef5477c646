import { basename } from 'node:path';
import { LineCounter } from 'yaml';
import type { z } from 'zod';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { checkJson, dataOf, parseYamlDocument } from '../../common/text/data-limits.ts';
import { LimitError } from '../../common/text/limit-error.ts';
import type { Source } from './source.ts';

export const beyondLimit = (name: string, { message }: LimitError): SlipwayError =>
  new SlipwayError(`${name} is beyond a limit: ${message}`);

function parseForgivingly(text: string): unknown {
  const lines = new LineCounter();
  const document = parseYamlDocument(text, lines, { uniqueKeys: false });
  const [error] = document.errors;
  if (error) throw new SlipwayError(`${error.message} at line ${String(lines.linePos(error.pos[0]).line)}`);
  return dataOf(document);
}

/** YAML reads JSON too, and forgives the trailing commas that published files have. */
export function parseData(text: string, name: string): unknown {
  try {
    const data: unknown = JSON.parse(text);
    checkJson(data);
    return data;
  } catch (jsonError) {
    if (jsonError instanceof LimitError) throw beyondLimit(name, jsonError);
    try {
      return parseForgivingly(text);
    } catch (error) {
      if (error instanceof LimitError) throw beyondLimit(name, error);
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
