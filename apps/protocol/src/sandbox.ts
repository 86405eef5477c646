import { z } from 'zod';
import { coachStateSchema } from './coach.ts';
import { namedMachineSchema } from './machine-names.ts';
import { verdictSchema } from './verdict.ts';

export const hostStatusSchema = z.discriminatedUnion('status', [
  z.object({ status: z.literal('preparing'), step: z.string(), fraction: z.number() }),
  z.object({ status: z.literal('ready') }),
  z.object({ status: z.literal('down'), message: z.string() }),
]);

export const gradingSchema = z.object({
  verdict: verdictSchema.nullable(),
  /** Every check passes, the engine has settled, and the result is on disk. */
  complete: z.boolean(),
  checking: z.boolean(),
  /** The checks that fail just as they did in the fresh sandbox. They are work to do, until Check is pressed. */
  untouched: z.array(z.string()).optional(),
  /** The score of the last verdict that was saved. */
  recordedScore: z.number().optional(),
  /** Why the result could not be saved. */
  problem: z.string().optional(),
});

/** Who else can see the sandbox. */
export const overseenSchema = z.object({
  watchedBy: z.array(z.string()),
  /** An instructor who has asked to type, or may. */
  typist: z.object({ name: z.string(), allowed: z.boolean() }).nullable(),
  /** It is an instructor's own, and its first terminal is being shown to a workshop. */
  shownToRoom: z.boolean(),
});

/** Something that the sandbox has run out of, or is doing too much of. */
const troubleSchema = z.object({ id: z.string(), message: z.string() });

/** Null is the playground. */
const lessonId = z.string().nullable();
/** Set if the sandbox is for an assignment. */
const attemptId = z.string().optional();

/** The work in their last sandbox could not be saved yet, and Slipway is trying again. */
const savingWork = z.boolean().optional();

/** A learner has at most one sandbox. This is where it stands. */
export const sandboxStateSchema = z.discriminatedUnion('phase', [
  z.object({ phase: z.literal('none') }),
  /** The server has restarted, and is about to take this learner's sandbox back. */
  z.object({ phase: z.literal('resuming'), lessonId, attemptId }),
  z.object({
    phase: z.literal('waiting'),
    lessonId,
    attemptId,
    host: hostStatusSchema,
    /** Set when sandboxes can start, but not yet with these of the lesson's images. `host` is then about their build. */
    images: z.array(z.string()).optional(),
  }),
  z.object({
    phase: z.literal('queued'),
    lessonId,
    attemptId,
    place: z.number(),
    waitingFor: z.enum(['sandbox', 'disk', 'memory']),
  }),
  z.object({
    phase: z.literal('starting'),
    lessonId,
    attemptId,
    savingWork,
    /** Set while so many sandboxes are being started that this one waits for its turn. */
    place: z.number().optional(),
    /** It is the learner's earlier sandbox here, which was asleep. */
    waking: z.boolean().optional(),
  }),
  z.object({
    phase: z.literal('ready'),
    lessonId,
    attemptId,
    id: z.string(),
    /** Seconds, not a time of day, because the browser's clock may be wrong. */
    secondsLeft: z.number(),
    idleSecondsLeft: z.number(),
    extendable: z.boolean(),
    /** It can be paused. */
    canSleep: z.boolean(),
    /** The learner has worked in it, so it goes to sleep when its time is up or they go to another lesson. */
    willSleep: z.boolean(),
    /** What did not survive its sleep, or why an earlier sandbox could not be woken. */
    sleepNotice: z.string().optional(),
    /** Replacing it would interrupt work on an exercise that is not complete. */
    unfinished: z.boolean(),
    /** Most sandboxes have one. `previews` are the machine's ports that have an open preview. */
    machines: z.array(namedMachineSchema.extend({ address: z.string(), previews: z.array(z.number()) })),
    /** The first machine's are 1 to 6, the second's 21 to 26, and so on. */
    terminals: z.array(z.number()),
    /** How many of the lesson's stages have started. */
    stages: z.number(),
    /** The first machine's ports that have an open preview. */
    previews: z.array(z.number()),
    savedWorkspaceMb: z.number(),
    /** Why some of the learner's files are not being kept, or did not come back. */
    filesWarning: z.string().optional(),
    grading: gradingSchema,
    overseen: overseenSchema,
    troubles: z.array(troubleSchema),
    coach: coachStateSchema,
  }),
  z.object({
    phase: z.literal('ended'),
    lessonId,
    attemptId,
    reason: z.enum(['idle', 'lifetime', 'stopped', 'engine', 'closed', 'failed']),
    message: z.string(),
    /** Its disk is kept, and asking for a sandbox here wakes it. With the reason `failed`, waking it has just failed. */
    asleep: z.boolean().optional(),
    savingWork,
  }),
]);

export const openSandboxSchema = z.strictObject({
  lessonId,
  /** Give up the present sandbox, even if it holds unfinished work or is for this very lesson. */
  replace: z.boolean().default(false),
  /** Start from the lesson's own files, and forget those that the learner had there. */
  freshFiles: z.boolean().default(false),
  /** Wake the learner's sleeping sandbox for this lesson, if they have one. Otherwise that is removed. */
  wake: z.boolean().default(true),
});

export type Trouble = z.infer<typeof troubleSchema>;
export type Overseen = z.infer<typeof overseenSchema>;
export type HostStatus = z.infer<typeof hostStatusSchema>;
export type Grading = z.infer<typeof gradingSchema>;
export type SandboxState = z.infer<typeof sandboxStateSchema>;
export type ReadySandbox = Extract<SandboxState, { phase: 'ready' }>;
export type SandboxMachine = ReadySandbox['machines'][number];
export type EndReason = Extract<SandboxState, { phase: 'ended' }>['reason'];
