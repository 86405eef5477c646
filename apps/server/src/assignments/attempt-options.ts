import type { LimitFunction } from 'p-limit';
import type { Seats } from '../classroom/seats.ts';
import type { Course } from '../lessons/course.ts';
import type { Log } from '../operations/log.ts';
import type { SandboxSupply } from '../sandbox/supply.ts';
import type { WorkspaceRepository } from '../store/workspaces.ts';
import type { LessonPins } from './lesson-pins.ts';
import type { WorkRecords } from './records.ts';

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
