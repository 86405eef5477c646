import { EventEmitter } from 'node:events';
import { LazySaver } from '../classroom/lazy-saver.ts';
import type { Seat } from '../classroom/seat.ts';
import type { Seats } from '../classroom/seats.ts';
import type { Workbench } from '../classroom/workbench.ts';
import { messageOf, SlipwayError } from '../errors.ts';
import type { Course } from '../lessons/course.ts';
import type { Kept } from '../store/kept.ts';
import type { Member, Workshop } from '../store/workshops.ts';
import { Tracker, waitOf } from './tracker.ts';

export interface RoomOptions {
  course: Course;
  seats: Seats;
  log: (message: string) => void;
}

// However much happens, pages hear of it at most this often. That is what keeps a board of 200 smooth.
const NEWS_MS = 400;
// What a crash can lose of the report. Each learner's own progress is saved at once, elsewhere.
const SAVE_TALLIES_MS = 5000;

interface Index {
  of: Workshop;
  byId: Map<string, Member>;
  byLearnerId: Map<string, Member>;
}

interface Events {
  /** Something that pages show may have changed. */
  change: [];
  /** Who may see what may have changed. This one does not wait. */
  access: [];
}

/** A workshop as it runs: who is in it, what they are doing, and the news of that for pages. */
export class Room extends EventEmitter<Events> {
  /** The addresses that its people have come from. */
  readonly addresses = new Set<string>();
  readonly #record: Kept<Workshop>;
  readonly #options: RoomOptions;
  readonly #trackers = new Map<string, Tracker>();
  /** By member: how many of their pages listen to the room. */
  readonly #pages = new Map<string, number>();
  readonly #saver = new LazySaver(() => this.#saveTallies(), SAVE_TALLIES_MS);
  #news: NodeJS.Timeout | undefined;
  #showTerminal = false;
  #attended = false;
  #index: Index | undefined;

  constructor(record: Kept<Workshop>, options: RoomOptions) {
    super();
    this.setMaxListeners(0);
    this.#record = record;
    this.#options = options;
  }

  get workshop(): Workshop {
    return this.#record.value;
  }

  get running(): boolean {
    return this.workshop.endedAt === undefined;
  }

  get members(): Member[] {
    return this.workshop.members.filter(({ gone }) => !gone);
  }

  /** Those that are not saved yet too. */
  get tallies(): Workshop['tallies'] {
    return {
      ...this.workshop.tallies,
      ...Object.fromEntries([...this.#trackers].map(([id, { tallies }]) => [id, tallies])),
    };
  }

  get openLessonIds(): string[] {
    const { lessonIds, released } = this.workshop;
    return lessonIds.slice(0, released ?? undefined);
  }

  /** It is not stored, so that after a restart nothing is shown that the instructor has not turned on again. */
  get showTerminal(): boolean {
    return this.#showTerminal && this.running;
  }

  set showTerminal(show: boolean) {
    this.#showTerminal = show;
    this.emit('access');
    this.announce();
  }

  get instructorWorkbench(): Workbench | undefined {
    return this.seatOfLearner(this.workshop.ownerId)?.workbench;
  }

  member(id: string): Member {
    const member = this.members.find((other) => other.id === id);
    if (member) return member;
    throw new SlipwayError('This learner is no longer in the workshop.', 'not-found');
  }

  memberFor(learnerId: string): Member | undefined {
    return this.running ? this.#present.byLearnerId.get(learnerId) : undefined;
  }

  /** A seat that is busy with an assignment is not a workshop's business. */
  seatOfLearner(learnerId: string): Seat | undefined {
    const seat = this.#options.seats.find(learnerId);
    return seat?.attemptId === undefined ? seat : undefined;
  }

  /** The seat of someone who is in the running workshop. */
  seatOf(memberId: string): Seat | undefined {
    const member = this.running ? this.#present.byId.get(memberId) : undefined;
    return member && this.seatOfLearner(member.learnerId);
  }

  tracker({ id }: Member): Tracker {
    const tracker = this.#trackers.get(id) ?? new Tracker(structuredClone(this.workshop.tallies[id]));
    this.#trackers.set(id, tracker);
    return tracker;
  }

  /** Counts a member as present until what it returns is called. */
  attend({ id }: Member): () => void {
    const count = (change: number): void => {
      this.#pages.set(id, (this.#pages.get(id) ?? 0) + change);
    };
    count(1);
    return () => {
      count(-1);
    };
  }

  observe(member: Member): void {
    const seat = this.seatOfLearner(member.learnerId);
    const workbench = seat?.workbench;
    const present = (this.#pages.get(member.id) ?? 0) > 0 || seat?.attended === true;
    const sandbox = workbench && {
      lesson: workbench.lesson,
      grading: workbench.grading,
      unusedSeconds: workbench.lifetime.unusedSeconds,
    };
    this.tracker(member).see(
      { present, sandbox, waiting: waitOf(seat?.state) !== null },
      this.workshop.lessonIds,
      Date.now(),
    );
    if (workbench) {
      this.#attended = true;
      this.#saver.changed();
    }
    this.announce();
  }

  announce(): void {
    if (this.#news) return;
    this.#news = setTimeout(() => {
      this.#news = undefined;
      this.emit('change');
    }, NEWS_MS).unref();
  }

  /** The tallies are saved with every change. */
  async update<Result>(change: (workshop: Workshop) => Result): Promise<Result> {
    const result = await this.#record.update((workshop) => {
      workshop.tallies = structuredClone(this.tallies);
      if (this.#attended) workshop.attendedOn = new Date().toISOString().slice(0, 10);
      this.#attended = false;
      return change(workshop);
    });
    this.emit('access');
    this.announce();
    return result;
  }

  /** As `update`, for what can be done only while it runs. */
  change<Result>(change: (workshop: Workshop) => Result): Promise<Result> {
    return this.update((workshop) => {
      if (workshop.endedAt !== undefined) throw new SlipwayError('This workshop has ended.', 'conflict');
      return change(workshop);
    });
  }

  changeMember(id: string, change: (member: Member) => void): Promise<void> {
    this.member(id);
    return this.change(({ members }) => {
      members.filter((member) => member.id === id).forEach(change);
    });
  }

  async close(): Promise<void> {
    await this.#saver.stop();
    await this.#saveTallies();
  }

  /** Looked up for every learner at every change, so it is indexed anew only when the record is. */
  get #present(): Index {
    if (this.#index?.of !== this.workshop) {
      const by = (key: 'id' | 'learnerId'): Map<string, Member> =>
        new Map(this.members.map((member) => [member[key], member]));
      this.#index = { of: this.workshop, byId: by('id'), byLearnerId: by('learnerId') };
    }
    return this.#index;
  }

  async #saveTallies(): Promise<void> {
    await this.update(() => undefined).catch((error: unknown) => {
      this.#options.log(messageOf(error));
    });
  }
}
