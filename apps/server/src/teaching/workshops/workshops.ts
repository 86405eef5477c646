import { z } from 'zod';
import type { NewWorkshop } from '#protocol/workshop';
import type { Requester } from '../../accounts/accounts.ts';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { newCode, plainCode } from '../../common/secrets.ts';
import { newRecordId, type CachedRecord, type CachedRecords } from '../../data/cached-records.ts';
import type { Member, StaffMember, Workshop } from '../../data/records/workshops.ts';
import type { Seat } from '../../learner/seat/seat.ts';
import { staffIdsOf } from '../staff/roles.ts';
import { admit, replaceRejoinCode } from './admission.ts';
import { checkLessons, endWorkshop } from './instructor-actions.ts';
import { broadcastRoomUpdates } from './peer-room-state.ts';
import { Room, seatInWorkshop, type RoomOptions } from './room.ts';
import { showingSchema, type Showing } from './shown-terminal.ts';
import { deleteRehearsal, dropStaff, hasPartIn, staffMemberOf } from './staff-members.ts';

// Idleness and being stuck come with no event.
const REVIEW_MS = 1000;
// All are held in memory.
const MAX_WORKSHOPS_EACH = 500;
// Or a forgotten workshop's code, on some photograph, would give sandboxes for ever.
const ABANDONED_MS = 30 * 24 * 3600 * 1000;

const endingSchema = z.object({ learnerIds: z.array(z.string()), message: z.string() });
const showSchema = z.object({ workshopId: z.string(), showing: showingSchema.optional() });

export interface Membership {
  room: Room;
  member: Member;
}

/** 40 bits, and short enough to read out. */
const newJoinCode = (): string => newCode(2, 4);

/** Every workshop on the server, and who is in which. A learner is in one running workshop at most. */
export class Workshops {
  readonly #show: (order: { workshopId: string; showing?: Showing }) => Promise<unknown>;
  readonly #stopNews: (() => void) | undefined;
  readonly #store: CachedRecords<Workshop>;
  readonly #options: RoomOptions;
  readonly #rooms = new Map<string, Room>();
  readonly #abandoned = new WeakSet<Room>();
  readonly #timer = setInterval(() => {
    this.#review();
  }, REVIEW_MS).unref();

  constructor(store: CachedRecords<Workshop>, options: Omit<RoomOptions, 'endSeats' | 'onShown'>) {
    const { peers, seats } = options;
    const endSeats = peers.everywhere('end-seats', endingSchema, async ({ learnerIds, message }) => {
      await Promise.all(learnerIds.map(async (id) => seatInWorkshop(seats, id)?.end('closed', message)));
    });
    this.#show = peers.everywhere('show-terminal', showSchema, ({ workshopId, showing }) => {
      this.find(workshopId)?.show(showing);
    });
    this.#store = store;
    this.#options = { ...options, endSeats, onShown: this.#markShown.bind(this) };
    this.#stopNews = peers.mayHaveOthers ? broadcastRoomUpdates(peers, () => this.running) : undefined;
    for (const record of store.all()) this.#roomOf(record);
    store.onChangeElsewhere((id) => {
      const record = store.get(id);
      if (record) {
        this.#roomOf(record).changed();
      } else {
        this.#rooms.delete(id);
      }
    });
    seats.on('change', (seat) => {
      this.#seatChanged(seat);
    });
  }

  get all(): Room[] {
    return [...this.#rooms.values()];
  }

  get running(): Room[] {
    return this.all.filter((room) => room.running);
  }

  find(id: string): Room | undefined {
    return this.#rooms.get(id);
  }

  membershipOf(learnerId: string): Membership | undefined {
    for (const room of this.running) {
      const member = room.memberFor(learnerId);
      if (member) return { room, member };
    }
    return undefined;
  }

  /** The running workshop with this join code, or with the member whose rejoin code it is. */
  byCode(code: string): { room: Room; member?: Member } | undefined {
    const plain = plainCode(code);
    for (const room of this.running) {
      if (plainCode(room.workshop.code) === plain) return { room };
      const member = room.members.find(({ rejoinCode }) => rejoinCode !== null && plainCode(rejoinCode) === plain);
      if (member) return { room, member };
    }
    return undefined;
  }

  /** Refuses a lesson that this learner's workshop has not released yet. */
  requireReleased(learnerId: string, lessonId: string): void {
    const room = this.membershipOf(learnerId)?.room;
    if (room?.workshop.lessonIds.includes(lessonId) && !room.openLessonIds.includes(lessonId))
      throw new SlipwayError('Your instructor has not released this lesson yet.', 'forbidden');
  }

  async create(
    ownerId: string,
    { title, lessonIds, released }: NewWorkshop,
    copied: Pick<Workshop, 'staff'> = {},
  ): Promise<Room> {
    checkLessons(lessonIds, this.#options.course);
    if (this.all.filter(({ workshop }) => workshop.ownerId === ownerId).length >= MAX_WORKSHOPS_EACH)
      throw new SlipwayError(
        `You can have ${String(MAX_WORKSHOPS_EACH)} workshops at most. Delete an old one.`,
        'too-large',
      );
    const id = newRecordId();
    const record = await this.#store.add(id, {
      id,
      ownerId,
      title,
      lessonIds,
      released,
      releasedAtStart: released,
      ...copied,
      code: newJoinCode(),
      createdAt: new Date().toISOString(),
      joinable: true,
      messages: [],
      members: [],
      tallies: {},
    });
    return this.#roomOf(record);
  }

  /** Someone who is in it already stays as they are. */
  async join(room: Room, requester: Requester, name: string | undefined): Promise<Member> {
    const earlier = this.membershipOf(requester.learnerId);
    const member = await room.change((workshop) => admit(workshop, requester, name));
    if (earlier && earlier.room !== room) await this.leave(earlier);
    return member;
  }

  /** Nothing is kept of a rehearsal. */
  leave({ room, member }: Membership): Promise<void> {
    if (member.rehearsal)
      return room.update((workshop) => {
        deleteRehearsal(workshop, member.learnerId);
      });
    return room.changeMember(member.id, (leaving) => Object.assign(leaving, { gone: 'left', help: undefined }));
  }

  /** A code works once, so that one which was seen over a shoulder does not go on working, and its owner is told. */
  rejoin({ room, member }: Membership): Promise<void> {
    return room.changeMember(member.id, (stored) => {
      if (stored.rejoinCode !== member.rejoinCode) throw new SlipwayError('This code has just been used.', 'conflict');
      replaceRejoinCode(stored);
      stored.rejoinedAt = new Date().toISOString();
    });
  }

  /** Whether the guest is plainly someone else than this account, as when a neighbour logs in on their laptop. */
  areTwoPeople(guestId: string, accountId: string): boolean {
    const room = this.membershipOf(guestId)?.room;
    if (!room) return false;
    return this.membershipOf(accountId) !== undefined || staffIdsOf(room.workshop).includes(accountId);
  }

  /** Shows the requester's terminal in place of any other, or stops showing whoever's it is. */
  async showTerminal(room: Room, requester: Requester, show: boolean): Promise<void> {
    const { id: workshopId, ownerId } = room.workshop;
    const showing = show ? { ...staffMemberOf(requester, room.workshop), ownerId, since: Date.now() } : undefined;
    // Otherwise two servers could take two orders in different turns, and each show a terminal.
    await this.#options.peers.exclusively('show-terminal', () => this.#show({ workshopId, showing }));
  }

  /** For someone who no longer teaches. The workshops that they own end, and the others go on without them. */
  async endAllOf(learnerId: string): Promise<void> {
    for (const room of this.running) if (room.workshop.ownerId === learnerId) await endWorkshop(room);
    await this.dropFormerAdmin(learnerId);
  }

  /** Ends what someone began in other people's workshops while they were an admin. */
  async dropFormerAdmin(learnerId: string): Promise<void> {
    const isTheirs = (person: Pick<StaffMember, 'learnerId' | 'admin'>): boolean =>
      person.learnerId === learnerId && person.admin === true;
    for (const room of this.running) {
      if (room.showing && isTheirs(room.showing)) await this.#show({ workshopId: room.workshop.id });
      if (!hasPartIn(room.workshop, isTheirs)) continue;
      await room.update((workshop) => {
        dropStaff(workshop, isTheirs);
      });
    }
  }

  /** A guest who logs in takes their place with them. */
  async handOver(guestId: string, toId: string): Promise<void> {
    const membership = this.membershipOf(guestId);
    if (!membership) return;
    await membership.room.changeMember(membership.member.id, (member) =>
      Object.assign(member, { learnerId: toId, rejoinCode: null }),
    );
  }

  /** For a learner who deletes their data. Reports keep the figures, without the name. */
  async forget(learnerId: string): Promise<void> {
    await this.endAllOf(learnerId);
    for (const room of this.all.filter(({ workshop }) => workshop.members.some((m) => m.learnerId === learnerId))) {
      await room.update(({ members, presentation }) => {
        const own = members.filter((other) => other.learnerId === learnerId);
        for (const poll of presentation?.polls ?? [])
          poll.votes = Object.fromEntries(Object.entries(poll.votes).filter(([id]) => !own.some((m) => m.id === id)));
        for (const member of own)
          Object.assign(member, {
            name: 'Someone who has left',
            gone: member.gone ?? 'left',
            rejoinCode: null,
            help: undefined,
          });
      });
    }
  }

  async remove(room: Room): Promise<void> {
    if (room.running) throw new SlipwayError('End the workshop first.', 'conflict');
    await this.#store.remove(room.workshop.id);
    this.#rooms.delete(room.workshop.id);
  }

  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.#stopNews?.();
    await Promise.all(this.running.map((room) => room.close()));
  }

  /** Tells someone's sandbox whether any room can see it. */
  #markShown(learnerId: string): void {
    const watchers = this.#options.seats.find(learnerId)?.workbench?.watchers;
    if (watchers) watchers.shown = this.running.some((room) => room.showsTerminalOf(learnerId));
  }

  #roomOf(record: CachedRecord<Workshop>): Room {
    const room = this.#rooms.get(record.value.id) ?? new Room(record, this.#options);
    this.#rooms.set(record.value.id, room);
    return room;
  }

  #seatChanged({ learnerId }: Seat): void {
    const membership = this.membershipOf(learnerId);
    membership?.room.observe(membership.member);
    this.#markShown(learnerId);
  }

  #review(): void {
    for (const room of this.running) {
      room.review();
      const { attendedOn, createdAt } = room.workshop;
      if (Date.now() - Date.parse(attendedOn ?? createdAt) < ABANDONED_MS || this.#abandoned.has(room)) continue;
      this.#abandoned.add(room);
      endWorkshop(room).catch((error: unknown) => {
        this.#options.log(messageOf(error));
      });
    }
  }
}
