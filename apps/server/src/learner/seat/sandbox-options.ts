import type { Log } from '../../common/log.ts';
import type { Settings } from '../../common/settings/schema.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import type { Attempt, LearnerRepository } from '../../data/records/learners.ts';
import type { ScreenStore } from '../../data/records/screens.ts';
import type { WorkspaceRepository } from '../../data/records/workspaces.ts';
import { currentAttempt } from '../progress/self-paced-attempts.ts';
import type { FilesOf } from '../saved-files/lost-files.ts';
import type { AssignedWork } from './assigned-work.ts';

/** What every learner's sandbox works with. */
export interface SandboxDependencies {
  learners: LearnerRepository;
  workspaces: WorkspaceRepository;
  screens: ScreenStore;
  course: Course;
  settings: Settings;
  log: Log;
}

/** Whose a sandbox is, and what it is for. */
export interface SandboxOptions extends SandboxDependencies {
  /** The learner's seat. Its id is read again for each write, because a guest may log in meanwhile. */
  owner: { readonly learnerId: string; readonly opening: FilesOf | undefined; announce(): void };
  /** The playground has none. */
  lesson: Lesson | undefined;
  assigned?: AssignedWork;
}

/** A lesson with the values that were drawn for one learner. */
export interface DrawnLesson {
  lesson: Lesson | undefined;
  /** Only a self-paced lesson with values, faults or a clock has one. */
  attempt: Attempt | undefined;
}

export async function drawLesson({ learners, owner, lesson, assigned }: SandboxOptions): Promise<DrawnLesson> {
  if (assigned) return { lesson: assigned.lesson, attempt: undefined };
  const attempt = lesson && (await currentAttempt(learners, owner.learnerId, lesson));
  return { lesson: attempt ? lesson.forAttempt(attempt) : lesson, attempt };
}
