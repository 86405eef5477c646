import { z } from 'zod';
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

/** What the server knows of a sandbox, kept beside its disk while it sleeps. A later Slipway must be able to read it. */
const sleepNoteSchema = z.object({
  version: z.literal(1),
  /** Of the self-paced attempt whose values the sandbox holds. */
  seed: z.string().optional(),
  startingImages: z.record(z.string(), z.string()),
  position: z.object({ stages: z.number(), milestones: z.array(z.string()) }),
  keepSavedFiles: z.boolean(),
  /** In the order in which they were started. */
  running: z.array(runningContainerSchema),
  /** Checks ask what the learner has done, and an engine forgets that when it stops. */
  events: z.array(eventSchema),
});

export type SleepNote = z.infer<typeof sleepNoteSchema>;
export type RunningContainer = z.infer<typeof runningContainerSchema>;

/** The older events are left out if it would be too long. */
export function writeNote(note: SleepNote): string {
  const text = JSON.stringify(note);
  const { events } = note;
  if (Buffer.byteLength(text) <= MAX_NOTE_BYTES || events.length === 0) return text;
  return writeNote({ ...note, events: events.slice(Math.ceil(events.length / 2)) });
}

export function parseNote(text: string): SleepNote {
  try {
    return sleepNoteSchema.parse(JSON.parse(text));
  } catch {
    throw new SlipwayError('The list of what was running in it is damaged, or is from a later version of Slipway.');
  }
}
