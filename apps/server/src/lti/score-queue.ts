import { setMaxListeners } from 'node:events';
import pLimit from 'p-limit';
import type { Classes, Place } from '../assignments/classes.ts';
import { standingOf } from '../assignments/scoring.ts';
import type { Teaching } from '../assignments/teaching.ts';
import { messageOf, SlipwayError } from '../errors.ts';
import type { Coursework } from '../store/coursework.ts';
import type { Kept } from '../store/kept.ts';
import { KeyedQueue } from '../store/keyed-queue.ts';
import type { Site } from '../store/site.ts';
import type { ToolKeys } from './keys.ts';
import { ScoreClient } from './score-client.ts';

export interface ScoreQueueOptions extends Teaching {
  site: Kept<Site>;
  classes: Classes;
  keys: ToolKeys;
}

// The pause doubles. It never gives up: an LMS can be down for a weekend.
const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 30 * 60_000;
const SENDS_AT_ONCE = 4;

/** Sends the scores that students' records mark as unsent. The marks are the queue, so it survives any restart. */
export class ScoreQueue {
  readonly #options: ScoreQueueOptions;
  readonly #closing = new AbortController();
  readonly #client: ScoreClient;
  readonly #byStudent = new KeyedQueue();
  readonly #inTurn = pLimit(SENDS_AT_ONCE);
  readonly #retries = new Map<string, { timer: NodeJS.Timeout; pauseMs: number }>();

  constructor(options: ScoreQueueOptions) {
    this.#options = options;
    setMaxListeners(0, this.#closing.signal);
    this.#client = new ScoreClient(options.keys, this.#closing.signal);
    options.records.on('unsent', (studentId) => {
      this.#wake(studentId);
    });
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#byStudent.idle();
    for (const { timer } of this.#retries.values()) clearTimeout(timer);
  }

  #wake(studentId: string): void {
    void this.#byStudent.run(studentId, async () => {
      const last = this.#retries.get(studentId);
      clearTimeout(last?.timer);
      this.#retries.delete(studentId);
      const sent = await this.#inTurn(() => this.#sendAll(studentId)).catch((error: unknown) => {
        this.#options.log.error(messageOf(error), { student: studentId });
        return false;
      });
      if (sent) return;
      const pauseMs = last ? Math.min(LONGEST_PAUSE_MS, last.pauseMs * 2) : FIRST_PAUSE_MS;
      const timer = setTimeout(() => {
        this.#wake(studentId);
      }, pauseMs).unref();
      this.#retries.set(studentId, { timer, pauseMs });
    });
  }

  /** Says whether nothing is left. */
  async #sendAll(studentId: string): Promise<boolean> {
    const { classes, records } = this.#options;
    const place = classes.placeOfStudent(studentId);
    if (!place) return true;
    const work = await records.coursework.get(studentId);
    let allSent = true;
    for (const [assignmentId, { changedAt }] of Object.entries(work.unsent)) {
      if (this.#closing.signal.aborted) return true;
      const problem = await this.#send(place, assignmentId, work, changedAt).then(() => undefined, messageOf);
      allSent &&= problem === undefined;
      await records.coursework.update(studentId, (draft) => {
        // If it has changed meanwhile, that change has its own turn coming.
        if (draft.unsent[assignmentId]?.changedAt !== changedAt) return;
        const others = Object.entries(draft.unsent).filter(([id]) => id !== assignmentId);
        draft.unsent = Object.fromEntries(problem ? [...others, [assignmentId, { changedAt, problem }]] : others);
      });
    }
    return allSent;
  }

  async #send({ klass, student }: Place, assignmentId: string, work: Coursework, timestamp: string): Promise<void> {
    const { site, course } = this.#options;
    const { lms: origin, assignments, title } = klass.value;
    const assignment = assignments.find(({ id }) => id === assignmentId);
    if (!assignment || student.lmsUserId === undefined) return;
    const lms = site.value.platforms.find(
      ({ issuer, clientId }) => issuer === origin?.issuer && clientId === origin.clientId,
    );
    if (!lms) throw new SlipwayError('The LMS is no longer registered.');

    const { points, maxPoints, exercises } = standingOf(
      assignment,
      { studentId: student.id, classTitle: title, work },
      course,
    );
    if (maxPoints === 0) return;
    const whole = exercises.every((exercise) => exercise.points !== null);
    await this.#client.send(lms, assignment.lineItems, {
      userId: student.lmsUserId,
      scoreGiven: points ?? undefined,
      scoreMaximum: maxPoints,
      timestamp,
      activityProgress: points === null ? 'Initialized' : whole ? 'Completed' : 'InProgress',
      // An LMS need not show a score that is marked as anything less.
      gradingProgress: points === null ? 'NotReady' : 'FullyGraded',
    });
  }
}
