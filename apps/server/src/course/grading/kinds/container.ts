import { z } from 'zod';
import { defineCheck } from '../check.ts';
import { containerSchema, imageNameSchema, numeric } from '../fields.ts';
import { withTag, type Container, type Inspection } from '../inspection.ts';
import {
  describeState,
  GENERATED_NAME,
  noSuchContainer,
  runningContainer,
  whyNotRunning,
} from '../mistakes/containers.ts';
import { terminalWithoutInput } from '../mistakes/general.ts';
import { restoreTag } from '../mistakes/images.ts';
import { code, fail, notDone, PASS, type Mistake, type Outcome } from '../outcome.ts';
import { courseImageNamed } from '../probes/image-layers.ts';

const stateSchema = z.enum(['running', 'stopped', 'created', 'paused', 'absent']);

export const containerCheck = defineCheck({
  kind: 'container',
  fields: {
    name: containerSchema,
    image: imageNameSchema.optional().describe('The image that it is made from. A course image means the original.'),
    state: stateSchema.optional().describe('`stopped` means that it has run, and `created` that it has not.'),
    exitCode: numeric(z.int()).optional().describe('It has stopped with this code.'),
    interactive: z.boolean().default(false).describe('It has a terminal and takes input, as with `-it`.'),
    original: z.boolean().default(false).describe('It is the first container to have had this name.'),
  },
  about: ({ name, state }) => (state === 'absent' ? [] : [name]),
  async run({ name, image, state, exitCode, interactive, original }, inspection) {
    const container = await inspection.container(name);
    if (state === 'absent') return container ? stillThere(container, name) : PASS;
    if (!container) return noSuchContainer(inspection, name, image);

    if (original && wasReplaced(container, name, inspection)) {
      return fail(`${code(name)} to be the container that you were given`, 'it is a new one with that name', {
        id: 'run-instead-of-start',
        advice:
          '`docker run` always makes a new container, and what the old one held went with it. `docker start` brings the same one back. Reset the sandbox to try again.',
      });
    }
    const origin = image ? await checkOrigin(container, name, image, inspection) : PASS;
    if (!origin.passed) return origin;
    if (interactive && !(container.Config.Tty && container.Config.OpenStdin)) {
      const found = container.Config.Tty ? 'it takes no input' : 'it has no terminal';
      const mistake = container.State.Running ? undefined : await whyNotRunning(container, inspection);
      return fail(`${code(name)} to have a terminal and take input`, found, terminalWithoutInput(container) ?? mistake);
    }

    const outcome = await checkState(
      container,
      name,
      state ?? (exitCode === undefined ? undefined : 'stopped'),
      inspection,
    );
    if (!outcome.passed && original)
      return { ...outcome, mistake: (await twinOf(container, name, inspection)) ?? outcome.mistake };
    if (!outcome.passed || exitCode === undefined || container.State.ExitCode === exitCode) return outcome;
    return fail(`${code(name)} to exit with code ${String(exitCode)}`, describeState(container));
  },
});

function stillThere(container: Container, name: string): Outcome {
  const waitsForItsEnd = container.HostConfig.AutoRemove && container.State.Running;
  const mistake = waitsForItsEnd
    ? {
        id: 'rm-waits-for-the-end',
        advice: `\`--rm\` removes a container when its main process ends, and detaching ends nothing. Stop it with ${code(`docker stop ${name}`)}.`,
      }
    : undefined;
  return notDone(`no container named ${code(name)}`, `there is one, and ${describeState(container)}`, mistake);
}

function wasReplaced({ Id }: Container, name: string, { engine }: Inspection): boolean {
  return engine.events.some((event) => event.type === 'container' && event.name === name && event.id !== Id);
}

async function twinOf(container: Container, name: string, inspection: Inspection): Promise<Mistake | undefined> {
  const [newest] = await inspection.containers();
  const twin = newest?.Names[0]?.slice(1) ?? '';
  if (newest?.ImageID !== container.Image || newest.State !== 'running' || !GENERATED_NAME.test(twin)) return undefined;
  return {
    id: 'run-instead-of-start',
    advice: `\`docker run\` made another container, ${code(twin)}, and left this one as it was. Use ${code(`docker start ${name}`)}.`,
  };
}

async function checkState(
  container: Container,
  name: string,
  state: z.infer<typeof stateSchema> | undefined,
  inspection: Inspection,
): Promise<Outcome> {
  const { Status, Error: startError } = container.State;
  if (state === 'running') {
    const running = await runningContainer(inspection, name);
    return 'passed' in running ? running : PASS;
  }
  if (state === 'stopped' && Status !== 'exited') {
    const mistake =
      Status === 'created'
        ? startError
          ? await whyNotRunning(container, inspection)
          : {
              id: 'never-started',
              advice: `\`docker create\` only prepares a container. Run it once with ${code(`docker start ${name}`)}.`,
            }
        : { id: 'still-running', advice: `Stop it with ${code(`docker stop ${name}`)}, or wait for it to end.` };
    const failure = fail(`${code(name)} to have run and stopped`, describeState(container), mistake);
    // One that nobody was asked to stop may be a job that is about to finish.
    return { ...failure, pending: Status === 'running' && container.HostConfig.RestartPolicy?.Name !== 'always' };
  }
  if ((state === 'created' || state === 'paused') && Status !== state) {
    const wanted = state === 'created' ? 'created and never started' : 'paused';
    return (state === 'paused' ? notDone : fail)(`${code(name)} to be ${wanted}`, describeState(container));
  }
  return PASS;
}

async function checkOrigin(
  container: Container,
  name: string,
  image: string,
  inspection: Inspection,
): Promise<Outcome> {
  // By id, because a tag can be moved, and one image can have many.
  const original = (await courseImageNamed(inspection, image))?.Id;
  const wanted = original ?? (await inspection.image(image))?.Id;
  if (container.Image === wanted) return PASS;

  const expected = `${code(name)} to be made from ${code(image)}`;
  if (withTag(container.Config.Image) === withTag(image)) {
    if (!original) {
      return fail(expected, `it is made from an earlier ${code(image)}`, {
        id: 'old-build',
        advice:
          'A container keeps the image that it was made from, even through a restart. Remove it and run it again.',
      });
    }
    return fail(expected, `it is made from another image that had the name ${code(image)}`, {
      id: 'tag-moved',
      advice: `A build, a commit or \`docker tag\` moved that name. Give it back with ${restoreTag(original, image)}, then remove ${code(name)} and run it again.`,
    });
  }
  return fail(expected, `it is made from ${code(container.Config.Image)}`, {
    id: 'wrong-image',
    advice: `A container's image cannot be changed. Remove it with ${code(`docker rm -f ${name}`)} and run it again.`,
  });
}
