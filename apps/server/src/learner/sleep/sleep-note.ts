import { z } from 'zod';
import { namedMachineSchema } from '#protocol/machine-names';
import { ONLY_MACHINE } from '#protocol/machines';
import { SlipwayError } from '../../common/errors.ts';
import { MAX_NOTE_BYTES } from '../../runtime/sandbox/driver.ts';

const eventSchema = z.object({
  type: z.string(),
  action: z.string(),
  id: z.string(),
  name: z.string(),
  attributes: z.record(z.string(), z.string()),
  timeMs: z.number(),
});

export const runningContainerSchema = z.object({
  id: z.string().regex(/^[0-9a-f]{64}$/),
  name: z.string().max(200),
  paused: z.boolean(),
  /** It was started with `--rm`, so the engine removes it once it has stopped. */
  temporary: z.boolean(),
});

const machineFields = {
  startingImages: z.record(z.string(), z.string()),
  /** In the order in which they were started. */
  running: z.array(runningContainerSchema),
  /** Checks ask what the learner has done, and an engine forgets that when it stops. */
  events: z.array(eventSchema),
};

const machineNoteSchema = namedMachineSchema.extend(machineFields);

/** What the server knows of a sandbox, kept beside its disk while it sleeps. A later Slipway must be able to read it. */
const sleepNoteSchema = z.object({
  version: z.literal(1),
  /** Of the self-paced attempt whose values the sandbox holds. */
  seed: z.string().optional(),
  position: z.object({ stages: z.number(), milestones: z.array(z.string()) }),
  keepSavedFiles: z.boolean(),
  /** These are about the first machine. */
  ...machineFields,
  name: namedMachineSchema.shape.name.optional(),
  otherMachines: z.array(machineNoteSchema).optional(),
});

export type SleepNote = z.infer<typeof sleepNoteSchema>;
export type MachineNote = z.infer<typeof machineNoteSchema>;
export type RunningContainer = z.infer<typeof runningContainerSchema>;

export function machinesIn({ name, startingImages, running, events, otherMachines = [] }: SleepNote): MachineNote[] {
  return [{ number: 1, name: name ?? ONLY_MACHINE.name, startingImages, running, events }, ...otherMachines];
}

const withNewerEvents = <T extends Pick<MachineNote, 'events'>>(part: T): T => ({
  ...part,
  events: part.events.slice(Math.ceil(part.events.length / 2)),
});

/** The older events are left out if it would be too long. */
export function writeNote(note: SleepNote): string {
  const text = JSON.stringify(note);
  const hasEvents = machinesIn(note).some(({ events }) => events.length > 0);
  if (Buffer.byteLength(text) <= MAX_NOTE_BYTES || !hasEvents) return text;
  return writeNote({ ...withNewerEvents(note), otherMachines: note.otherMachines?.map(withNewerEvents) });
}

export function parseNote(text: string): SleepNote {
  try {
    return sleepNoteSchema.parse(JSON.parse(text));
  } catch {
    throw new SlipwayError('The list of what was running in it is damaged, or is from a later version of Slipway.');
  }
}
