// What material needs, as things to do in a sandbox. Paths are the sandbox's, or in a lesson the learner's.

import type { SourceFile } from '../../runtime/images/sources.ts';

interface Need {
  /** Where it was asked for, for messages. */
  place: string;
  /** The lesson may mean it to fail, so a failure is not reported. */
  mayFail?: boolean;
}

export interface Pull extends Need {
  image: string;
  platform?: string;
  /** It may be only an example, or an image that the learner makes, so a failure is only a warning. */
  doubtful?: boolean;
}

export interface Build extends Need {
  context: string;
  dockerfile: string;
  /** The text of a Dockerfile that is in no file. */
  inline?: string;
  target?: string;
  /** Nobody has said which stage is wanted. */
  everyStage?: boolean;
  platform?: string;
  args?: Record<string, string>;
  /** As `--build-context` takes them. */
  contexts?: Record<string, string>;
  tags?: string[];
  /** It is one of a course's own images, without which its lessons cannot start. */
  isRequired?: boolean;
}

export interface Project extends Need {
  files: string[];
  envFiles?: string[];
}

/** With the files that the learner has at that point of the lesson, by their absolute paths. */
export type LessonJob = { files: SourceFile[] } & ({ build: Build } | { project: Project });

export interface LessonNeeds {
  pulls: Pull[];
  jobs: LessonJob[];
  /** The images that the lesson builds or tags itself. */
  made: string[];
}
