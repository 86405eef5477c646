import { z } from 'zod';
import { SlipwayError } from '../common/errors.ts';
import type { Kind } from './collection.ts';

/** The version of every stored record. Raise it only together with a migration from each earlier one. */
export const FORMAT_VERSION = 2;

/** It is there, but is damaged or too new. Trying again does not help. */
export class UnreadableRecord extends SlipwayError {}

/** Refuses a record that could not be read back. That is a fault of ours, and must not cost what is stored. */
export function encodeRecord<T extends object>(data: T, { name, schema }: Kind<T>, indent?: number): string {
  const [issue] = schema.safeParse(data).error?.issues ?? [];
  if (issue) throw new Error(`a record of ${name} was not stored, as \`${issue.path.join('.')}\` is missing or wrong`);
  return JSON.stringify({ formatVersion: FORMAT_VERSION, ...data }, null, indent);
}

/** Checks a record's version and shape, and migrates an older one in memory. `where` names it in an error. */
export function decodeRecord<T>(text: string, { schema, ifMovedAway, fromFormat1 }: Kind<T>, where: string): T {
  const damaged = (cause: string): SlipwayError =>
    new UnreadableRecord(
      `${where} is damaged: ${cause}. Slipway has not changed it. ` +
        `Fix it, restore it from a backup, or move it away, ${ifMovedAway}.`,
    );
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw damaged('it is not valid JSON');
  }

  const version = z.object({ formatVersion: z.int().positive() }).safeParse(json).data?.formatVersion;
  if (version === undefined) throw damaged('it has no format version');
  if (version > FORMAT_VERSION)
    throw new UnreadableRecord(`${where} has format ${String(version)}, from a newer Slipway. Upgrade to open it.`);
  const result = schema.safeParse(version === 1 && fromFormat1 ? fromFormat1(json as Record<string, unknown>) : json);
  if (!result.success) throw damaged(`\`${result.error.issues[0]?.path.join('.') ?? ''}\` is missing or wrong`);
  return result.data;
}
