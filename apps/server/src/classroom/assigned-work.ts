import type { Lesson } from '../lessons/schema.ts';
import type { Verdict } from '../wire/verdict.ts';
import type { Workbench } from './workbench.ts';

/** An attempt at an assignment, as its sandbox sees it. It takes the place of the learner's self-paced progress. */
export interface AssignedWork {
  readonly attemptId: string;
  /** With the attempt's own values. */
  readonly lesson: Lesson;
  /** A sandbox is ready, or has been taken back after a restart. */
  attach(workbench: Workbench): Promise<void>;
  record(verdict: Verdict, sandboxId: string): Promise<void>;
  /** The learner has given the sandbox up, or let it run out. Any other end is a loss. It never fails. */
  leave(workbench: Workbench): Promise<void>;
}
