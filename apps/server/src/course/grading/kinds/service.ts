import { z } from 'zod';
import { machineNameSchema } from '#protocol/machine-names';
import { readFile } from '../../../runtime/sandbox/commands.ts';
import { defineCheck } from '../check.ts';
import { noSuchService } from '../field-source.ts';
import { quotedLine, tellingLine } from '../excerpt.ts';
import { absolutePathSchema, imageNameSchema, nameSchema, numeric } from '../fields.ts';
import { withTag, type Inspection } from '../inspection.ts';
import { mistakeInOutput } from '../mistakes/catalogue/in-output.ts';
import { code, fail, notYet, PASS, type Mistake } from '../outcome.ts';
import { readLogs } from '../probes/logs.ts';
import { findTaskContainer, listNodes, noManager, unlessNoSwarm } from '../probes/swarm.ts';
import { asksOfText, judgeText, textFields } from '../text.ts';

// A secret or a setting is far smaller.
const MAX_FILE_BYTES = 64 * 1024;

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
    NodeID: z.string().optional(),
    DesiredState: z.string(),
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

async function firstIdleNode(
  inspection: Inspection,
  names: string[],
  tasks: { NodeID?: string }[],
): Promise<string | undefined> {
  if (names.length === 0) return undefined;
  const busy = (await listNodes(inspection))?.filter(({ ID }) => tasks.some(({ NodeID }) => NodeID === ID));
  return names.find((name) => !busy?.some(({ Description }) => Description.Hostname === name));
}

async function whyNoImage(inspection: Inspection, image: string): Promise<Mistake> {
  if (await inspection.image(image)) {
    return {
      id: 'image-on-one-node',
      advice: `This node has ${code(image)}, but a task's node did not. Nodes never copy images between themselves, so push it to a registry that all of them can reach.`,
      unfinished: true,
    };
  }
  return {
    id: 'swarm-does-not-build',
    advice: `Neither this node nor a registry has ${code(image)}. Check the name. A stack ignores \`build:\`, so an image of your own must first be built and pushed under exactly that name.`,
  };
}

export const serviceCheck = defineCheck({
  kind: 'service',
  fields: {
    name: nameSchema.describe('In a stack, STACK_SERVICE.'),
    replicas: numeric(z.int().min(1)).describe('How many of its tasks are running.'),
    nodes: z.array(machineNameSchema).default([]).describe('Host names. Each of these nodes runs at least one task.'),
    image: imageNameSchema.optional(),
    file: absolutePathSchema
      .optional()
      .describe('A file in its newest task, such as a secret. The text fields are about this.'),
    ...textFields,
  },
  objection: (spec) => (asksOfText(spec) && !spec.file ? 'the text fields need a `file`' : undefined),
  async run({ name, replicas, nodes, image, file, ...text }, inspection) {
    const { api } = inspection.engine;
    const found: unknown = await unlessNoSwarm(api.getService(name).inspect());
    if (found === undefined) {
      const inSwarm = (await unlessNoSwarm(api.swarmInspect())) !== undefined;
      if (inSwarm) return noSuchService(inspection, name);
      return noManager(inspection, `a service named ${code(name)}`);
    }
    const { ID, Spec } = serviceSchema.parse(found);
    const used = nameIn(Spec.TaskTemplate);
    if (image && used !== withTag(image)) return fail(`${code(name)} to run ${code(image)}`, `it runs ${code(used)}`);

    const tasks = tasksSchema.parse(await api.listTasks({ filters: JSON.stringify({ service: [ID] }) }));
    const latest = tasks
      .filter(({ Spec }) => nameIn(Spec) === used)
      .toSorted((a, b) => b.CreatedAt.localeCompare(a.CreatedAt));
    // The last that a manager has heard of a task on a lost node is that it runs.
    const running = latest.filter(
      ({ Status, DesiredState }) => Status.State === 'running' && DesiredState === 'running',
    );
    const up = running.length;
    const containerOf = (task: (typeof tasks)[number] | undefined): ReturnType<typeof findTaskContainer> =>
      findTaskContainer(inspection, task?.Status.ContainerStatus?.ContainerID);
    if (up === replicas) {
      const idle = await firstIdleNode(inspection, nodes, running);
      if (idle) return notYet(`${code(name)} to have a task running on ${code(idle)}`, 'it has none there');
      if (file === undefined) return PASS;
      const newest = await containerOf(running[0]);
      const path = `/proc/${String(newest?.container.State.Pid ?? 0)}/root${file}`;
      // The engine's archive does not show secrets.
      const read = await readFile((newest?.there ?? inspection).sandbox, path, MAX_FILE_BYTES);
      const subject = `${code(file)} in a task of ${code(name)}`;
      const outcome =
        read.kind === 'file'
          ? judgeText(text, subject, read.content.toString())
          : fail(`a file ${subject}`, 'there is none');
      // The tasks may be being replaced.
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
    const ended = await containerOf(failed);
    const line = ended ? tellingLine(await readLogs(ended.there, ended.container)) : '';
    const mistake = complaint.includes('No such image')
      ? await whyNoImage(inspection, used)
      : mistakeInOutput(complaint);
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
