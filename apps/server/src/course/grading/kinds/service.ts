import { z } from 'zod';
import { defineCheck } from '../check.ts';
import { noSuchService, unlessNoSwarm } from '../field-source.ts';
import { quotedLine, tellingLine } from '../excerpt.ts';
import { imageNameSchema, nameSchema, numeric } from '../fields.ts';
import { withTag, type Inspection } from '../inspection.ts';
import { mistakeInOutput } from '../mistakes/catalogue/in-output.ts';
import { code, fail, notYet, PASS } from '../outcome.ts';
import { readLogs } from '../probes/logs.ts';
import { asksOfText, judgeText, textFields } from '../text.ts';

const templateSchema = z.object({ ContainerSpec: z.object({ Image: z.string() }) });
const serviceSchema = z.object({
  ID: z.string(),
  Spec: z.object({
    TaskTemplate: templateSchema,
    Mode: z.object({ Replicated: z.object({ Replicas: z.number() }).optional() }),
  }),
});
const tasksSchema = z.array(
  z.object({
    CreatedAt: z.string(),
    Spec: templateSchema,
    Status: z.object({
      State: z.string(),
      Err: z.string().default(''),
      ContainerStatus: z.object({ ContainerID: z.string().optional() }).optional(),
    }),
  }),
);

/** Swarm adds the digest to a name when it can ask the registry. */
const nameIn = ({ ContainerSpec }: z.infer<typeof templateSchema>): string =>
  withTag(ContainerSpec.Image.replace(/@.*/, ''));

export async function imageOfService({ engine }: Inspection, name: string): Promise<string | undefined> {
  const found: unknown = await unlessNoSwarm(engine.api.getService(name).inspect());
  return found === undefined ? undefined : nameIn(serviceSchema.parse(found).Spec.TaskTemplate);
}

export const serviceCheck = defineCheck({
  kind: 'service',
  fields: {
    name: nameSchema.describe('In a stack, STACK_SERVICE.'),
    replicas: numeric(z.int().min(1)).describe('How many of its tasks are running.'),
    image: imageNameSchema.optional(),
    ...textFields,
  },
  async run({ name, replicas, image, ...text }, inspection) {
    const { api } = inspection.engine;
    const found: unknown = await unlessNoSwarm(api.getService(name).inspect());
    if (found === undefined) {
      const inSwarm = (await unlessNoSwarm(api.swarmInspect())) !== undefined;
      if (inSwarm) return noSuchService(inspection, name);
      return fail(`a service named ${code(name)}`, 'the engine is not in a swarm');
    }
    const { ID, Spec } = serviceSchema.parse(found);
    const used = nameIn(Spec.TaskTemplate);
    if (image && used !== withTag(image)) return fail(`${code(name)} to run ${code(image)}`, `it runs ${code(used)}`);

    const tasks = tasksSchema.parse(await api.listTasks({ filters: JSON.stringify({ service: [ID] }) }));
    const up = tasks.filter((task) => task.Status.State === 'running' && nameIn(task.Spec) === used).length;
    const latest = tasks
      .filter(({ Spec }) => nameIn(Spec) === used)
      .toSorted((a, b) => b.CreatedAt.localeCompare(a.CreatedAt));
    const logOf = async (task: (typeof tasks)[number] | undefined): Promise<string> => {
      const id = task?.Status.ContainerStatus?.ContainerID;
      const container = id ? await inspection.containerById(id) : undefined;
      return container ? readLogs(inspection, container) : '';
    };
    if (up === replicas) {
      if (!asksOfText(text)) return PASS;
      const log = await logOf(latest.find(({ Status }) => Status.State === 'running'));
      const outcome = judgeText(text, `the log of a task of ${code(name)}`, log);
      return outcome.passed ? outcome : { ...outcome, pending: true };
    }

    const expected = `${code(name)} to have ${String(replicas)} running ${replicas === 1 ? 'task' : 'tasks'}`;
    const asked = Spec.Mode.Replicated?.Replicas;
    const failed = latest.find(({ Status }) => Status.Err);
    const complaint = failed?.Status.Err;
    if (complaint === undefined || (asked !== replicas && up > 0)) {
      const seen =
        asked === replicas
          ? undefined
          : `The service is set to ${asked === undefined ? 'one task on each node' : `\`replicas: ${String(asked)}\``}.`;
      return { ...notYet(expected, `it has ${String(up)}`), seen };
    }
    const line = tellingLine(await logOf(failed));
    const noImage = {
      id: 'swarm-does-not-build',
      advice: `Neither this node nor a registry has ${code(used)}. A stack ignores \`build:\`, so build the image and push it under exactly that name.`,
    };
    const mistake = complaint.includes('No such image') ? noImage : mistakeInOutput(complaint);
    const seen = line ? `The log of the last one says ${quotedLine(line)}.` : undefined;
    // Tasks that failed before the learner's last change stay on the list while the new ones start.
    return {
      ...fail(expected, `its tasks fail with ${code(complaint)}`, mistake),
      seen,
      evidence: line,
      pending: true,
    };
  },
});
