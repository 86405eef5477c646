import { EventEmitter } from 'node:events';
import type { Peers } from '../../cluster/peers.ts';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { LazySaver } from '../../common/lazy-saver.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { CachedRecord } from '../../data/cached-records.ts';
import type { Member, Workshop } from '../../data/records/workshops.ts';
import type { Seat } from '../../learner/seat/seat.ts';
import type { Seats } from '../../learner/seat/seats.ts';
import { summaryOf, type LearnerSummary, type RoomUpdate } from './learner-summary.ts';
import { PeerRoomState } from './peer-room-state.ts';
import { mayGoOn, ShownTerminal, type Showing } from './shown-terminal.ts';
import { dropFormerStaff } from './staff-members.ts';
import { waitReasonOf, type Tracker } from './tracker.ts';
import { Trackers } from './trackers.ts';

export interface RoomOptions {
  course: Course;
  seats: Seats;
  peers: Peers;
  /** Ends these learners' sandboxes, on whichever servers they are. */
  endSeats: (ending: { learnerIds: string[]; message: string }) => Promise<unknown>;
  /** This person's terminal is now shown to the room, or no longer. */
  onShown: (learnerId: string) => void;
  log: (message: string) => void;
}

// However much happens, pages hear of it at most this often. That is what keeps a board of 200 smooth.
const NEWS_MS = 400;
// What a crash can lose of the report. Each learner's own progress is saved at once, elsewhere.
const SAVE_TALLIES_MS = 5000;

const NO_LONGER_HERE = 'This learner is no longer in the workshop.';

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

/** A seat that is busy with an assignment is not a workshop's business. */
export function seatInWorkshop(seats: Seats, learnerId: string): Seat | undefined {
  const seat = seats.find(learnerId);
  return seat?.attemptId === undefined ? seat : undefined;
}

/** A workshop as it runs: who is in it, what they are doing, and the news of that for pages. */
export class Room extends EventEmitter<Events> {
  /** The addresses that its people have come from. */
  readonly addresses = new Set<string>();
  readonly #record: CachedRecord<Workshop>;
  readonly #options: RoomOptions;
  readonly #peerState = new PeerRoomState();
  readonly #trackers: Trackers;
  readonly #shown: ShownTerminal;
  /** By member: how many of their pages listen to the room. */
  readonly #pages = new Map<string, number>();
  readonly #saver = new LazySaver(() => this.#saveTallies(), SAVE_TALLIES_MS);
  #roomUpdate: NodeJS.Timeout | undefined;
  #attended = false;
  #index: Index | undefined;

  constructor(record: CachedRecord<Workshop>, options: RoomOptions) {
    super();
    this.setMaxListeners(0);
    this.#record = record;
    this.#options = options;
    this.#trackers = new Trackers(options.peers);
    this.#shown = new ShownTerminal(options.peers, options.onShown);
  }

  get workshop(): Workshop {
    return this.#record.value;
  }

  get running(): boolean {
    return this.workshop.endedAt === undefined;
  }

  /** Its learners. Someone who is rehearsing is not one of them, and so is counted nowhere. */
  get members(): Member[] {
    return this.everyone.filter(({ rehearsal }) => !rehearsal);
  }

  /** Its learners, and the staff who are rehearsing. */
  get everyone(): Member[] {
    return this.workshop.members.filter(({ gone }) => !gone);
  }

  /** Those that this server has not saved yet too. */
  get tallies(): Workshop['tallies'] {
    return this.#trackers.tallies(this.workshop);
  }

  get openLessonIds(): string[] {
    const { lessonIds, released } = this.workshop;
    return lessonIds.slice(0, released ?? undefined);
  }

  /** Whose terminal the room sees, whichever server they are on. */
  get showing(): Showing | undefined {
    const showing = this.#shown.here ?? this.#peerState.showing;
    return showing && mayGoOn(showing, this.workshop) ? showing : undefined;
  }

  /** Only the server that has a person's terminal decides whether it is shown. */
  showsTerminalOf(learnerId: string): boolean {
    return this.#shown.here?.learnerId === learnerId;
  }

  show(showing: Showing | undefined): void {
    this.#peerState.forgetShowing();
    this.#shown.set(showing, this.workshop);
    this.changed();
  }

  get roomUpdate(): RoomUpdate {
    const here = this.members.filter((member) => this.#trackers.follows(member));
    return {
      workshopId: this.workshop.id,
      glimpses: Object.fromEntries(here.map((member) => [member.id, this.summary(member)])),
      addresses: [...this.addresses].sort(),
      showing: this.#shown.here,
    };
  }

  receive(server: number, roomUpdate: RoomUpdate): void {
    this.#peerState.receive(server, roomUpdate);
    for (const address of roomUpdate.addresses) this.addresses.add(address);
    this.announce();
  }

  member(id: string): Member {
    const member = this.members.find((other) => other.id === id);
    if (member) return member;
    throw new SlipwayError(NO_LONGER_HERE, 'not-found');
  }

  memberFor(learnerId: string): Member | undefined {
    return this.running ? this.#present.byLearnerId.get(learnerId) : undefined;
  }

  seatOfLearner(learnerId: string): Seat | undefined {
    return seatInWorkshop(this.#options.seats, learnerId);
  }

  async endSeats(members: Member[], message: string): Promise<void> {
    await this.#options.endSeats({ learnerIds: members.map(({ learnerId }) => learnerId), message });
  }

  /** The seat of someone who is in the running workshop. */
  seatOf(memberId: string): Seat | undefined {
    const member = this.running ? this.#present.byId.get(memberId) : undefined;
    return member && this.seatOfLearner(member.learnerId);
  }

  tracker(member: Member): Tracker {
    return this.#trackers.of(member, this.workshop);
  }

  /** Whichever server the member is on. */
  summary(member: Member): LearnerSummary {
    const received = this.running && !this.#trackers.follows(member) ? this.#peerState.summary(member.id) : undefined;
    return received ?? summaryOf(this.tracker(member), this.seatOf(member.id), this.openLessonIds);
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
    if (!this.#trackers.follows(member)) return;
    const seat = this.seatOfLearner(member.learnerId);
    const workbench = seat?.workbench;
    const present = (this.#pages.get(member.id) ?? 0) > 0 || seat?.attended === true;
    const sandbox = workbench && {
      lesson: workbench.lesson,
      grading: workbench.grading,
      mistakes: workbench.mistakes,
      failure: workbench.failure,
      unusedSeconds: workbench.lifetime.unusedSeconds,
    };
    this.tracker(member).see(
      { present, sandbox, waiting: waitReasonOf(seat?.state) !== null },
      this.workshop.lessonIds,
      Date.now(),
    );
    if (workbench) {
      this.#attended ||= !member.rehearsal;
      this.#saver.changed();
    }
    this.announce();
  }

  /** Call it regularly. */
  review(): void {
    for (const member of this.everyone) this.observe(member);
    this.#shown.review(this.workshop);
    this.announce();
  }

  announce(): void {
    if (this.#roomUpdate) return;
    this.#roomUpdate = setTimeout(() => {
      this.#roomUpdate = undefined;
      this.emit('change');
    }, NEWS_MS).unref();
  }

  /** With every change the tallies are saved, and those who have left the staff lose their claims and rehearsals. */
  async update<Result>(change: (workshop: Workshop) => Result): Promise<Result> {
    const result = await this.#record.update((workshop) => {
      this.#trackers.saveInto(workshop);
      if (this.#attended) workshop.attendedOn = new Date().toISOString().slice(0, 10);
      this.#attended = false;
      const changed = change(workshop);
      dropFormerStaff(workshop);
      return changed;
    });
    this.changed();
    return result;
  }

  changed(): void {
    this.#shown.review(this.workshop);
    this.emit('access');
    this.announce();
  }

  /** As `update`, for what can be done only while it runs. */
  change<Result>(change: (workshop: Workshop) => Result): Promise<Result> {
    return this.update((workshop) => {
      if (workshop.endedAt !== undefined) throw new SlipwayError('This workshop has ended.', 'conflict');
      return change(workshop);
    });
  }

  changeMember(id: string, change: (member: Member) => void): Promise<void> {
    return this.change(({ members }) => {
      const member = members.find((other) => other.id === id && !other.gone);
      if (!member) throw new SlipwayError(NO_LONGER_HERE, 'not-found');
      change(member);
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
        new Map(this.everyone.map((member) => [member[key], member]));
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
