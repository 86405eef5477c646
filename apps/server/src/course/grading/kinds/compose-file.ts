import { posix } from 'node:path';
import { z } from 'zod';
import { WORKSPACE } from '../../../runtime/sandbox/commands.ts';
import { defineCheck } from '../check.ts';
import { quotedLine, tellingLine } from '../excerpt.ts';
import { judgeValues, valueFields, whatIsAsked } from '../field-values.ts';
import { nameSchema, textMapSchema } from '../fields.ts';
import { keysOf, valuesAt } from '../json-path.ts';
import { diagnoseRun, mistakeOf } from '../mistakes/diagnose.ts';
import { fail } from '../outcome.ts';
import { askCompose, changeTimesOf, sourceOfProject } from '../probes/compose.ts';

const MERGED_SETTINGS = ['--profile', '*', 'config', '--format', 'json'];

export const composeFileCheck = defineCheck({
  kind: 'compose-file',
  fields: {
    project: nameSchema,
    folder: z.string().default('.').describe('Where its files are, for as long as it has no containers.'),
    env: textMapSchema.describe('Variables for Compose to fill in, which come before those of `.env`.'),
    field: z.string().min(1).describe('A dotted path into what `docker compose config` prints.'),
    ...valueFields,
  },
  objection: whatIsAsked,
  async run(spec, inspection) {
    const { project, folder, env, field } = spec;
    const source = (await sourceOfProject(inspection, project)) ?? {
      project,
      folder: posix.resolve(WORKSPACE, folder),
      files: [],
    };
    const key = JSON.stringify(['compose', source, env, await changeTimesOf(inspection, source)]);
    const { succeeded, stdout, stderr } = await inspection.lasting(key, () =>
      askCompose(inspection, source, MERGED_SETTINGS, env),
    );
    if (succeeded) return judgeValues(spec, valuesAt(JSON.parse(stdout), keysOf(field)), 'in your Compose files');
    const diagnosis = await diagnoseRun('docker compose config', stderr, inspection, source.folder);
    const mistake = diagnosis && { ...mistakeOf(diagnosis), unfinished: true };
    const failure = fail('Compose to read your files', `it says ${quotedLine(tellingLine(stderr))}`, mistake);
    // A file that is being edited is often not valid.
    return { ...failure, evidence: stderr, unfinished: true };
  },
});
