import type { LimitFunction } from 'p-limit';
import type { Log } from '../../common/log.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { WorkspaceRepository } from '../../data/records/workspaces.ts';
import type { Seats } from '../../learner/seat/seats.ts';
import type { SandboxSupply } from '../../runtime/pool/supply.ts';
import type { WorkRecords } from '../classes/records.ts';
import type { LessonPins } from './lesson-pins.ts';

/** What an open attempt works with. */
export interface AttemptOptions {
  course: Course;
  pins: LessonPins;
  records: WorkRecords;
  workspaces: WorkspaceRepository;
  seats: Seats;
  supply: SandboxSupply;
  maxFilesBytes: number;
  /** Gradings take turns, or a class whose time runs out together would make each other's checks time out. */
  gradeInTurn: LimitFunction;
  /** Apart from those, since a rebuild waits for room that only a finished grading frees. */
  rebuildInTurn: LimitFunction;
  /** Aborted when the server stops. What is then unfinished is taken up by the next one. */
  signal: AbortSignal;
  log: Log;
}
