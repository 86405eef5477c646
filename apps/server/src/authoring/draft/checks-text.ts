import { stringify } from 'yaml';
import { escapeRegExp } from '../../course/lessons/markdown/terms.ts';
import type { Values } from '../../course/lessons/values.ts';
import type { Proposal } from './change.ts';

const HEADER = `# yaml-language-server: $schema=../../.schemas/checks.json
# Drafted from solution.sh. Keep only the checks that the task asks for.
`;

/** Puts `{{name}}` back wherever a drawn value stands as a word of its own. */
function withPlaceholders(value: unknown, drawn: Values): unknown {
  if (Array.isArray(value)) return value.map((item) => withPlaceholders(item, drawn));
  if (typeof value === 'object' && value !== null)
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withPlaceholders(item, drawn)]));
  if (typeof value !== 'string' && typeof value !== 'number') return value;
  const names = new Map(Object.entries(drawn).map(([name, text]) => [text, name]));
  names.delete('');
  if (names.size === 0) return value;
  const any = new RegExp(`(?<![a-zA-Z\\d])(${[...names.keys()].map(escapeRegExp).join('|')})(?![a-zA-Z\\d])`, 'g');
  const text = String(value).replace(any, (found) => `{{${names.get(found) ?? ''}}}`);
  return text === String(value) ? value : text;
}

/** Gives proposals their placeholders, and ids that a file accepts and no two share. A title comes second. */
export function generalise(proposals: Proposal[], drawn: Values): Proposal[] {
  const ids = new Map<string, string>();
  return (withPlaceholders(proposals, drawn) as Proposal[]).map(({ id: label, title, needs, ...fields }) => {
    const stem =
      label
        .toLowerCase()
        .match(/[a-z\d]+/g)
        ?.join('-') ?? fields.kind;
    let id = stem;
    for (let count = 2; [...ids.values()].includes(id); count++) id = `${stem}-${String(count)}`;
    ids.set(ids.has(label) ? id : label, id);
    return { id, title, needs: needs?.flatMap((need) => ids.get(need) ?? []), ...fields };
  });
}

/** Only these of the proposals. One that needed another now needs what that one did. */
export function keepOnly(proposals: Proposal[], keep: (id: string) => boolean): Proposal[] {
  const nearest = (id: string): string[] =>
    keep(id) ? [id] : (proposals.find((other) => other.id === id)?.needs ?? []).flatMap(nearest);
  return proposals
    .filter(({ id }) => keep(id))
    .map((proposal) => {
      const needs = proposal.needs?.flatMap(nearest) ?? [];
      return { ...proposal, needs: needs.length > 0 ? needs : undefined };
    });
}

export const checksText = (checks: Proposal[]): string =>
  HEADER + stringify({ checks }, { singleQuote: true, lineWidth: 0, aliasDuplicateObjects: false });
