import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { Condition } from '../check.ts';
import { complaintIn, quotedLine, tellingLine } from '../excerpt.ts';
import { commandSchema, textMapSchema } from '../fields.ts';
import { nameOf, type Inspection } from '../inspection.ts';
import { noOwnCommand, noSuchImage } from '../mistakes/images.ts';
import { mistakeInOutput } from '../mistakes/catalogue/in-output.ts';
import { confirmedCauseOfEnd } from '../mistakes/post-mortem.ts';
import { code, fail, type Failure, type Mistake, type Outcome } from '../outcome.ts';
import {
  CloneRefused,
  creationOf,
  withClone,
  withIdleContainer,
  type Clone,
  type CloneOptions,
} from '../probes/clone.ts';
import type { Image } from '../probes/image-layers.ts';
import { processesOf } from '../probes/processes.ts';
import { runSteps } from '../retry.ts';

/** How long a clone has to print what a check waits for, in sandbox time. An interpreter can take seconds to start. */
export const OUTPUT_TIMEOUT_MS = 15_000;
/** The name by which the steps of a check know its clone. */
export const CLONE = 'clone';

// More than this is cut short in a message, so one line is chosen.
const SHORT_OUTPUT_CHARACTERS = 160;

export const cloneFields = {
  args: commandSchema.default([]).describe('What follows the image name.'),
  env: textMapSchema,
  entrypoint: z.string().optional(),
  user: z.string().optional(),
  files: textMapSchema.describe('Files to put in it before it starts: the text at each path.'),
  memoryMb: z.int().min(6).max(512).optional(),
};

export function commandLine(image: string, { args, env = {}, entrypoint, user, memoryMb }: CloneOptions): string {
  const words = [
    ...Object.entries(env).flatMap(([name, value]) => ['-e', `${name}=${value}`]),
    ...(entrypoint === undefined ? [] : ['--entrypoint', entrypoint]),
    ...(user === undefined ? [] : ['--user', user]),
    ...(memoryMb === undefined ? [] : ['--memory', `${String(memoryMb)}m`]),
    image,
    ...args,
  ];
  return code(`docker run ${asTyped(words)}`);
}

export const asTyped = (words: string[]): string =>
  words.map((word) => (/^[\w./:=,@+-]+$/.test(word) ? word : `"${word}"`)).join(' ');

/** Judges a clone of the learner's image, or says why there can be none. */
export async function judgeClone(
  inspection: Inspection,
  name: string,
  options: CloneOptions,
  judge: (clone: Clone, image: Image) => Promise<Outcome>,
): Promise<Outcome> {
  const image = await inspection.image(name);
  if (!image) return noSuchImage(inspection, name);
  try {
    return await withClone(inspection.engine, image.Id, options, (clone) => judge(clone, image));
  } catch (error) {
    if (!(error instanceof CloneRefused)) throw error;
    const expected = `${commandLine(name, options)} to start`;
    const [first] = options.args;
    const hasOwnCommand = (image.Config.Cmd as string[] | null)?.join(' ') !== 'bash';
    // A check that names a program means it as one. A made-up word or an option is meant for an entrypoint.
    const meantAsArgument = first !== undefined && (first.includes(inspection.randomWord) || /^[^a-z/.]/.test(first));
    if (meantAsArgument && hasOwnCommand && !image.Config.Entrypoint?.length) {
      return fail(expected, `Docker tried to run ${code(first)} as a program`, {
        id: 'argument-replaces-cmd',
        advice: 'Arguments after the image name replace all of `CMD`. Put the part that must stay in `ENTRYPOINT`.',
      });
    }
    const mistake = await withIdleContainer(
      inspection.engine,
      creationOf(image.Id, options),
      (id) => causeOfEnd(id, name, error.message, inspection),
      // The engine may refuse even to create it.
    ).catch(async () => (await noOwnCommand(inspection, image)) ?? mistakeInOutput(error.message));
    return {
      ...fail(expected, `the engine said ${quotedLine(tellingLine(error.message))}`, mistake),
      evidence: error.message,
    };
  }
}

/** The cause of a clone's end. The learner does not know the clone's name, so the advice names the image. */
export async function causeOfEnd(
  id: string,
  image: string,
  output: string,
  inspection: Inspection,
): Promise<Mistake | undefined> {
  const look = inspection.fresh();
  const clone = await look.containerById(id);
  const built = await look.image(image);
  const bare =
    built &&
    clone?.State.ExitCode === 0 &&
    isDeepStrictEqual(clone.Config.Cmd, built.Config.Cmd) &&
    (await noOwnCommand(look, built));
  if (bare) return bare;
  const cause = clone && (await confirmedCauseOfEnd(clone, output, look));
  if (!cause) return mistakeInOutput(output);
  const advice = cause.advice
    .replaceAll(`Your container ${code(nameOf(clone))}`, 'The container')
    .replaceAll(code(nameOf(clone)), 'the container')
    .replaceAll(code(clone.Config.Image), code(image));
  return { ...cause, advice };
}

/** The failure of a clone that should have kept running. */
export async function endedEarly(
  image: string,
  options: CloneOptions,
  clone: Clone,
  inspection: Inspection,
): Promise<Failure> {
  const { State, Path, Args } = await clone.inspect();
  const { both } = clone.output;
  const finished = {
    id: 'main-process-ended',
    advice: 'A container stops when its main process ends, even if that process started others in the background.',
  };
  const ending = State.OOMKilled ? 'it ran out of memory' : `it exited with code ${String(State.ExitCode)}`;
  const line = State.ExitCode === 0 ? complaintIn(both) : tellingLine(both);
  const mistake =
    (await causeOfEnd(clone.name, image, both, inspection)) ?? (State.ExitCode === 0 ? finished : undefined);
  return {
    ...fail(
      `${commandLine(image, options)} to keep running`,
      line ? `${ending} after printing ${quotedLine(line)}` : ending,
      mistake,
    ),
    seen: line ? undefined : `Its main process was ${code(asTyped([Path, ...Args]))}.`,
    evidence: both,
  };
}

/** Whether a clone's output is being kept back, as Python does when it does not print to a terminal. */
export async function heldBackOutput(clone: Clone, inspection: Inspection): Promise<Mistake | undefined> {
  if (clone.ended || clone.output.stdout !== '') return undefined;
  const container = await clone.inspect();
  const python = (await processesOf(inspection, container)).find(({ command }) =>
    /^\S*python[\d.]* (?!-\w*u)/.test(command),
  );
  if (!python || container.Config.Env.some((variable) => variable.startsWith('PYTHONUNBUFFERED='))) return undefined;
  return {
    id: 'output-buffered',
    advice:
      'It runs Python, which keeps its output in a buffer when there is no terminal. Use `python -u`, or print with `flush=True`.',
  };
}

/** Runs steps that know the clone by the name `clone`. The learner does not, so a failure names the image instead. */
export async function stepsOnClone(
  steps: Condition[],
  clone: Clone,
  image: string,
  inspection: Inspection,
): Promise<Outcome> {
  const outcome = await runSteps(steps, inspection.fresh({ containers: { [CLONE]: clone.name } }));
  if (outcome.passed) return outcome;
  const reword = (text: string, name = 'that container'): string => text.replaceAll(code(CLONE), name);
  return {
    ...outcome,
    expected: reword(outcome.expected, `a new container of ${code(image)}`),
    found: reword(outcome.found),
    seen: outcome.seen && reword(outcome.seen).replace(/(^|\. )that container/g, '$1That container'),
    mistake: outcome.mistake && { ...outcome.mistake, advice: reword(outcome.mistake.advice) },
    evidence: `${outcome.evidence ?? ''}\n${clone.output.both}`,
  };
}

export function hasLine(output: string, line: string): boolean {
  return output.split('\n').some((candidate) => candidate.trim() === line);
}

/** What a clone printed, to follow "but". */
export function describeOutput(output: string): string {
  const text = output.trim();
  if (text === '') return 'it printed nothing';
  return `it printed ${text.length > SHORT_OUTPUT_CHARACTERS ? quotedLine(tellingLine(text)) : code(text)}`;
}
