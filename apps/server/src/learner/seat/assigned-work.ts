import type { Verdict } from '#protocol/verdict';
import type { Lesson } from '../../course/lessons/schema.ts';
import type { SaveRetries } from '../saved-files/save-retries.ts';
import type { Workbench } from '../workbench/workbench.ts';

/** Why a sandbox ends: its learner gave it up or let it run out, the server or its admin ends it, or it has stopped. */
export type EndCause = 'learner' | 'server' | 'stopped';

/** An attempt at an assignment, as its sandbox sees it. It takes the place of the learner's self-paced progress. */
export interface AssignedWork {
  readonly attemptId: string;
  /** With the attempt's own values. */
  readonly lesson: Lesson;
  /** It has been collected or deleted, so nothing more of its sandbox needs saving. */
  readonly closed: boolean;
  /** A sandbox is ready, or has been taken back after a restart. */
  attach(workbench: Workbench, retries: SaveRetries): Promise<void>;
  record(verdict: Verdict, sandboxId: string, startedAt: number): Promise<void>;
  /** Grades a sandbox that is about to end, and resolves once the result is stored. */
  leave(workbench: Workbench, cause: EndCause): Promise<void>;
}
