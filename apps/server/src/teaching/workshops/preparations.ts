import { z } from 'zod';
import { readinessSchema, type Readiness } from '#protocol/workshop';
import type { Peers } from '../../cluster/peers.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { SandboxSupply } from '../../runtime/pool/supply.ts';
import { assess } from './readiness.ts';
import type { Room } from './room.ts';
import type { Workshops } from './workshops.ts';

// Long enough to prepare over lunch. Sandboxes for a room that never comes are then let go.
const KEEP_MS = 3 * 3600 * 1000;

const orderSchema = z.object({
  workshopId: z.string(),
  learners: z.number(),
  /** From before any sandbox was started, since those use up the very room that is being counted. */
  findings: readinessSchema.shape.findings,
  /** By server: how many to start. */
  shares: z.record(z.string(), z.number()),
});

type Order = z.infer<typeof orderSchema>;

interface Preparation extends Pick<Order, 'learners' | 'findings'> {
  /** How many sandboxes the room is to have on this server, in use and started ahead together. */
  sandboxes: number;
  until: number;
}

/** What one server has, for a room and in all. */
interface ServerCount {
  server: number;
  seated: number;
  wanted: number;
  lent: number;
  ready: number;
}

const total = (counts: ServerCount[], name: keyof ServerCount): number =>
  counts.reduce((sum, count) => sum + count[name], 0);

const seatedIn = (room: Room): number => room.members.filter(({ id }) => room.seatOf(id)?.learnerSandbox).length;

export interface PreparationsOptions {
  course: Course;
  supply: SandboxSupply;
  workshops: Workshops;
  peers: Peers;
  capacity: number;
}

/** The rooms for which sandboxes are being started ahead. Each server starts an equal part. */
export class Preparations {
  readonly #byRoom = new Map<Room, Preparation>();
  readonly #options: PreparationsOptions;
  readonly #count: (workshopId: string) => Promise<ServerCount[]>;
  readonly #order: (order: Order) => Promise<unknown>;

  constructor(options: PreparationsOptions) {
    const { peers, workshops, supply } = (this.#options = options);
    this.#count = peers.everywhere('count-for-room', z.string(), (workshopId) => {
      const room = workshops.find(workshopId);
      const [seated, wanted] = room ? [seatedIn(room), this.#wantedBy(room)] : [0, 0];
      return { server: peers.id, seated, wanted, ...supply.counts };
    });
    this.#order = peers.everywhere('prepare-room', orderSchema, ({ workshopId, learners, findings, shares }) => {
      const room = workshops.find(workshopId);
      if (!room) return;
      const sandboxes = (shares[peers.id] ?? 0) + seatedIn(room);
      this.#byRoom.set(room, { learners, findings, sandboxes, until: Date.now() + KEEP_MS });
    });
  }

  /** How many sandboxes to keep started, beyond the usual warm ones. */
  get expected(): number {
    return [...this.#byRoom.keys()].reduce((sum, room) => sum + this.#wantedBy(room), 0);
  }

  async prepare(room: Room, learners: number): Promise<Readiness> {
    const workshopId = room.workshop.id;
    const counts = await this.#count(workshopId);
    const { wanted, findings } = await this.#assess(room, learners, counts);
    const shares = counts.map(({ server }, index) => [server, Math.floor((wanted + index) / counts.length)] as const);
    await this.#order({ workshopId, learners, findings, shares: Object.fromEntries(shares) });
    return this.readiness(room);
  }

  async readiness(room: Room): Promise<Readiness> {
    const counts = await this.#count(room.workshop.id);
    const { learners = 0, findings: first = [] } = this.#byRoom.get(room) ?? {};
    const now = (await this.#assess(room, learners, counts)).findings;
    const findings = first.map((finding) => (finding.topic === 'images' ? (now.at(-1) ?? finding) : finding));
    const wanted = total(counts, 'wanted');
    return { findings, wanted, ready: Math.min(wanted, total(counts, 'ready')) };
  }

  #wantedBy(room: Room): number {
    const preparation = this.#byRoom.get(room);
    if (preparation && room.running && preparation.until > Date.now())
      return Math.max(0, preparation.sandboxes - seatedIn(room)) + this.#aboutToMoveOn(room);
    this.#byRoom.delete(room);
    return 0;
  }

  /** Each lesson takes a new sandbox, and after a release all who have finished ask at once. */
  #aboutToMoveOn(room: Room): number {
    return room.members.filter((member) => {
      if (!this.#options.peers.isHome(member.learnerId)) return false;
      const tracker = room.tracker(member);
      return tracker.hasDone(tracker.lessonId ?? '') && !room.workshop.lessonIds.every((id) => tracker.hasDone(id));
    }).length;
  }

  async #assess(room: Room, learners: number, counts: ServerCount[]): Promise<ReturnType<typeof assess>> {
    const { course, supply, capacity } = this.#options;
    const images = room.workshop.lessonIds.flatMap((id) => course.find(id)?.needsImages ?? []);
    const host = supply.delayFor(images)?.host;
    const imagesDelay =
      host?.status === 'down'
        ? host.message
        : host?.status === 'preparing'
          ? `Not ready yet. ${host.step}…`
          : undefined;
    const sums = { seated: total(counts, 'seated'), lent: total(counts, 'lent'), ready: total(counts, 'ready') };
    return assess({ learners, capacity, ...sums, headroom: await supply.headroom(), cores: supply.cores, imagesDelay });
  }
}
