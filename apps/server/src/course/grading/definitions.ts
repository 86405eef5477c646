import { posix } from 'node:path';
import type { Condition } from './check.ts';

const isCondition = (value: unknown): value is Condition =>
  typeof value === 'object' && value !== null && 'definition' in value && 'run' in value;

const textOf = (condition: Condition): string =>
  JSON.stringify(condition, (_field, value: unknown) => (isCondition(value) ? value.definition : value));

/** Whether two checks ask for the same thing, whatever their titles, weights and advice. */
export const askTheSame = (one: Condition, other: Condition): boolean => textOf(one) === textOf(other);

// With any of these, a `file` check looks at the engine, or at something that is outside the workspace.
const BEYOND_THE_WORKSPACE = ['container', 'image', 'volume', 'saysField', 'followLinks', 'machine'];

/** The workspace's paths that a check reads. Undefined if it looks at anything else. */
export function workspacePathsOf({ kind, definition = {} }: Condition): string[] | undefined {
  if (BEYOND_THE_WORKSPACE.some((field) => definition[field])) return undefined;
  const { path, of } = definition;
  if (kind === 'file' && typeof path === 'string') {
    const inside = posix.normalize(path);
    return /^(\/|\.\.(\/|$))/.test(inside) ? undefined : [inside];
  }
  if ((kind !== 'all' && kind !== 'any') || !Array.isArray(of)) return undefined;
  const parts = of.filter(isCondition).map(workspacePathsOf);
  return parts.every((paths) => paths !== undefined) ? parts.flat() : undefined;
}
