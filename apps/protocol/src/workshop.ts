import { z } from 'zod';
import { lineOf, titleSchema } from './fields.ts';
import { overseenSchema } from './sandbox.ts';
import { staffRoleSchema } from './staff.ts';

const lessonIds = z.array(z.string()).min(1, { error: 'Pick at least one lesson.' }).max(200);
/** How many of the lessons, from the first, are open. Null lets all run. */
const released = z.int().min(0).max(200).nullable();

export const newWorkshopSchema = z.strictObject({ title: titleSchema, lessonIds, released: released.default(null) });
export const changeWorkshopSchema = z
  .strictObject({ title: titleSchema, lessonIds, released, joinable: z.boolean(), showTerminal: z.boolean() })
  .partial();
export const copyWorkshopSchema = z.strictObject({
  title: titleSchema.optional(),
  withStaff: z.boolean().default(false),
});
export const rehearseSchema = z.strictObject({
  /** First deletes the requester's own progress, files and sandboxes in the workshop's lessons. */
  startOver: z.boolean().default(false),
});
export const claimHelpSchema = z.strictObject({ takeOver: z.boolean().default(false) });
export const newMessageSchema = z.strictObject({ text: lineOf('a message', 500) });
export const askForHelpSchema = z.strictObject({ note: z.string().trim().max(200).default('') });
export const prepareSchema = z.strictObject({ learners: z.int().min(1).max(10_000) });

const messageSchema = z.object({ text: z.string(), at: z.string() });

/** One of the staff, as another sees them. `mine` is true if it is the requester. */
const colleagueSchema = z.object({ name: z.string(), mine: z.boolean() });

export const learnerStatusSchema = z.enum(['help', 'stuck', 'waiting', 'working', 'idle', 'done', 'away']);

export const boardLearnerSchema = z.object({
  id: z.string(),
  name: z.string(),
  status: learnerStatusSchema,
  /** The lesson that their sandbox is for. Null for none, or for the playground. */
  lessonId: z.string().nullable(),
  /** Null if they have no sandbox that the instructor can look at. */
  minutesLeft: z.number().nullable(),
  /** Why they cannot have a sandbox yet. */
  waitsFor: z.string().nullable(),
  /** By lesson. `marks` has a character for each check: `+` passed, `x` tried and wrong, `.` to do. */
  lessons: z.record(z.string(), z.object({ marks: z.string(), done: z.boolean() })),
  help: z.object({ note: z.string(), at: z.string(), claim: colleagueSchema.nullable() }).nullable(),
});

const mistakeGroupSchema = z.object({
  lessonId: z.string(),
  /** The mistake's id, or `check:ID` for a check that fails with no cause that is known. */
  id: z.string(),
  /** Follows "9 learners". */
  phrase: z.string(),
  /** What one of them has been told. */
  example: z.string(),
  learnerIds: z.array(z.string()),
});

export const boardSchema = z.object({
  id: z.string(),
  title: z.string(),
  ended: z.boolean(),
  joinable: z.boolean(),
  released,
  role: staffRoleSchema,
  /** The requester is rehearsing this workshop. */
  rehearsing: z.boolean(),
  /** The room sees someone's terminal. `shownTerminal` says whose. */
  showTerminal: z.boolean(),
  shownTerminal: colleagueSchema.nullable(),
  /** The requester has a terminal to show. */
  hasTerminal: z.boolean(),
  messages: z.array(messageSchema),
  lessons: z.array(z.object({ id: z.string(), title: z.string(), checks: z.array(z.string()) })),
  learners: z.array(boardLearnerSchema),
  removed: z.array(z.object({ id: z.string(), name: z.string() })),
  /** The largest group first. */
  mistakes: z.array(mistakeGroupSchema),
});

export const copiedWorkshopSchema = boardSchema.extend({
  /** The ids of the original's lessons that the course no longer has. */
  leftOut: z.array(z.string()),
});

/** It is for the whole room to see, so it has no learner's name, id or words. */
export const projectorSchema = z.object({
  title: z.string(),
  ended: z.boolean(),
  joinable: z.boolean(),
  learners: z.number(),
  waitingForHelp: z.number(),
  lessons: z.array(
    z.object({ id: z.string(), title: z.string(), released: z.boolean(), working: z.number(), done: z.number() }),
  ),
  /** The largest group first. */
  mistakes: z.array(z.object({ lessonId: z.string(), phrase: z.string(), learners: z.number() })),
});

export const invitationSchema = z.object({
  code: z.string(),
  url: z.string(),
  /** No other machine can open the link. */
  loopbackOnly: z.boolean(),
});

export const readinessSchema = z.object({
  findings: z.array(
    z.object({ topic: z.enum(['capacity', 'memory', 'disk', 'cpu', 'images']), ok: z.boolean(), text: z.string() }),
  ),
  /** Sandboxes that are being started ahead, and those that are ready. */
  wanted: z.number(),
  ready: z.number(),
});

export const reportSchema = z.object({
  title: z.string(),
  createdAt: z.string(),
  endedAt: z.string().nullable(),
  lessons: z.array(
    z.object({
      id: z.string(),
      title: z.string(),
      started: z.number(),
      completed: z.number(),
      /** Of those who completed it, without the time that they were idle. */
      seconds: z.object({ fastest: z.number(), median: z.number(), slowest: z.number() }).nullable(),
    }),
  ),
  mistakes: z.array(z.object({ id: z.string(), phrase: z.string(), learners: z.number() })),
  learners: z.array(z.object({ id: z.string(), name: z.string(), completed: z.array(z.string()) })),
});

/** A workshop as one of its learners has it. */
export const roomSchema = z.object({
  title: z.string(),
  name: z.string(),
  /** Null for someone with an account, who logs in instead. */
  rejoinCode: z.string().nullable(),
  lessons: z.array(z.object({ id: z.string(), title: z.string(), released: z.boolean(), done: z.boolean() })),
  messages: z.array(messageSchema),
  /** Their place in the help queue. */
  helpPlace: z.number().nullable(),
  /** The name of the person who has claimed their request. */
  helper: z.string().nullable(),
  showsTerminal: z.boolean(),
  /** Set for one of the staff who is rehearsing. */
  rehearsal: z.object({ workshopId: z.string() }).nullable(),
  /** Who is looking at their sandbox, if they have one. */
  sandbox: z.object({ id: z.string(), overseen: overseenSchema }).nullable(),
});

export const roomStateSchema = z.object({ room: roomSchema.nullable() });

export type NewWorkshop = z.infer<typeof newWorkshopSchema>;
export type WorkshopChange = z.infer<typeof changeWorkshopSchema>;
export type WorkshopCopy = z.infer<typeof copyWorkshopSchema>;
export type CopiedWorkshop = z.infer<typeof copiedWorkshopSchema>;
export type Projector = z.infer<typeof projectorSchema>;
export type LearnerStatus = z.infer<typeof learnerStatusSchema>;
export type BoardLearner = z.infer<typeof boardLearnerSchema>;
export type MistakeGroup = z.infer<typeof mistakeGroupSchema>;
export type Board = z.infer<typeof boardSchema>;
export type Invitation = z.infer<typeof invitationSchema>;
export type Readiness = z.infer<typeof readinessSchema>;
export type Report = z.infer<typeof reportSchema>;
export type RoomPage = z.infer<typeof roomSchema>;
export type RoomState = z.infer<typeof roomStateSchema>;
