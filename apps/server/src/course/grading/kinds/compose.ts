import { z } from 'zod';
import { defineCheck } from '../check.ts';
import { nameSchema, numeric } from '../fields.ts';
import { COMPOSE_LABELS, nameOf } from '../inspection.ts';
import { endedFailure, runningContainer } from '../mistakes/not-running.ts';
import { code, notDone, PASS } from '../outcome.ts';

export const composeCheck = defineCheck({
  kind: 'compose',
  fields: {
    project: nameSchema,
    services: z.record(z.string(), numeric(z.int().min(0))).describe('How many containers each service has running.'),
  },
  about: ({ project, services }) => Object.keys(services).map((service) => `${project}/${service}`),
  async run({ project, services }, inspection) {
    const up = (await inspection.project(project)).filter(({ State }) => State === 'running');
    for (const [service, wanted] of Object.entries(services)) {
      const found = up.filter(({ Labels }) => Labels[COMPOSE_LABELS.service] === service).length;
      if (found === wanted) continue;
      const first = found === 0 ? await runningContainer(inspection, `${project}/${service}`) : undefined;
      if (first && 'passed' in first) return first;
      const down =
        found < wanted
          ? (await inspection.project(project)).find(
              ({ State, Labels }) => State !== 'running' && Labels[COMPOSE_LABELS.service] === service,
            )
          : undefined;
      const ended = down && (await inspection.containerById(down.Id));
      if (ended) return endedFailure(`${code(nameOf(ended))} to be running`, ended, inspection);
      const containers = wanted === 1 ? 'one running container' : `${String(wanted || 'no')} running containers`;
      return notDone(`the service ${code(service)} to have ${containers}`, `it has ${String(found)}`);
    }
    return PASS;
  },
});
