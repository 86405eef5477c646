import type { Course } from '../lessons/course.ts';
import type { SandboxSupply } from '../sandbox/supply.ts';
import type { Readiness } from '../wire/workshop.ts';
import { assess } from './readiness.ts';
import type { Room } from './room.ts';

// Long enough to prepare over lunch. Sandboxes for a room that never comes are then let go.
const KEEP_MS = 3 * 3600 * 1000;

interface Preparation {
  learners: number;
  /** How many sandboxes the room is to have, in use and started ahead together. */
  sandboxes: number;
  until: number;
  /** From before any sandbox was started, since those use up the very room that is being counted. */
  findings: Readiness['findings'];
}

const seatedIn = (room: Room): number => room.members.filter(({ id }) => room.seatOf(id)?.tenancy).length;

/** Each lesson takes a new sandbox, and after a release all who have finished ask at once. */
const aboutToMoveOn = (room: Room): number =>
  room.members.filter((member) => {
    const tracker = room.tracker(member);
    return tracker.hasDone(tracker.lessonId ?? '') && !room.workshop.lessonIds.every((id) => tracker.hasDone(id));
  }).length;

/** The rooms for which sandboxes are being started ahead. */
export class Preparations {
  readonly #byRoom = new Map<Room, Preparation>();
  readonly #course: Course;
  readonly #supply: SandboxSupply;
  readonly #capacity: number;

  constructor(course: Course, supply: SandboxSupply, capacity: number) {
    this.#course = course;
    this.#supply = supply;
    this.#capacity = capacity;
  }

  /** How many sandboxes to keep started, beyond the usual warm ones. */
  get expected(): number {
    return [...this.#byRoom.keys()].reduce((sum, room) => sum + this.#wantedBy(room), 0);
  }

  async prepare(room: Room, learners: number): Promise<Readiness> {
    const { wanted, findings } = await this.#assess(room, learners);
    this.#byRoom.set(room, { learners, findings, sandboxes: wanted + seatedIn(room), until: Date.now() + KEEP_MS });
    return this.readiness(room);
  }

  async readiness(room: Room): Promise<Readiness> {
    const wanted = this.#wantedBy(room);
    const { learners = 0, findings: first = [] } = this.#byRoom.get(room) ?? {};
    const now = (await this.#assess(room, learners)).findings;
    const findings = first.map((finding) => (finding.topic === 'images' ? (now.at(-1) ?? finding) : finding));
    return { findings, wanted, ready: Math.min(wanted, this.#supply.counts.ready) };
  }

  #wantedBy(room: Room): number {
    const preparation = this.#byRoom.get(room);
    if (preparation && room.running && preparation.until > Date.now())
      return Math.max(0, preparation.sandboxes - seatedIn(room)) + aboutToMoveOn(room);
    this.#byRoom.delete(room);
    return 0;
  }

  async #assess(room: Room, learners: number): Promise<ReturnType<typeof assess>> {
    const images = room.workshop.lessonIds.flatMap((id) => this.#course.find(id)?.needsImages ?? []);
    const host = this.#supply.delayFor(images)?.host;
    const imagesDelay =
      host?.status === 'down'
        ? host.message
        : host?.status === 'preparing'
          ? `Not ready yet. ${host.step}…`
          : undefined;
    const headroom = await this.#supply.headroom();
    const { counts } = this.#supply;
    return assess({ learners, seated: seatedIn(room), capacity: this.#capacity, ...counts, headroom, imagesDelay });
  }
}
