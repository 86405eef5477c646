import { nearest } from '../../text/suggest.ts';
import { defineCheck, nameSchema } from '../check.ts';
import type { Inspection } from '../inspection.ts';
import { code, fail, PASS, type Outcome } from '../outcome.ts';

export const volumeCheck = defineCheck({
  kind: 'volume',
  fields: { name: nameSchema },
  async run({ name }, inspection) {
    return (await inspection.volumes()).some(({ Name }) => Name === name) ? PASS : noSuchVolume(inspection, name);
  },
});

export async function noSuchVolume(inspection: Inspection, name: string): Promise<Outcome> {
  const similar = nearest(
    name,
    (await inspection.volumes()).map(({ Name }) => Name),
  );
  const mistake = similar
    ? {
        id: 'misspelt-name',
        advice: `There is one named ${code(similar)}. \`-v\` makes a new volume for any name that it does not know.`,
      }
    : undefined;
  return fail(`a volume named ${code(name)}`, 'there is none', mistake);
}
