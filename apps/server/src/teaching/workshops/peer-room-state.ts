import { z } from 'zod';
import type { Peers } from '../../cluster/peers.ts';
import { roomUpdateSchema, type LearnerSummary, type RoomUpdate } from './learner-summary.ts';
import type { Room } from './room.ts';

// As often as pages are told.
const TELL_MS = 400;
// What has not changed is told again, for a server that has just started, and so that silence means a server has gone.
const REPEAT_MS = 4000;
const EXPIRES_MS = 3 * REPEAT_MS;

/** What the other servers have last said of one room. */
export class PeerRoomState {
  /** By server, the latest last. */
  readonly #received = new Map<number, { roomUpdate: RoomUpdate; at: number }>();

  receive(server: number, roomUpdate: RoomUpdate): void {
    this.#received.delete(server);
    this.#received.set(server, { roomUpdate, at: Date.now() });
  }

  get showing(): RoomUpdate['showing'] {
    return this.#recent.findLast(({ showing }) => showing)?.showing;
  }

  /** Someone has started or stopped showing a terminal, so what was said of that is out of date. */
  forgetShowing(): void {
    for (const { roomUpdate } of this.#received.values()) delete roomUpdate.showing;
  }

  summary(memberId: string): LearnerSummary | undefined {
    return this.#recent.findLast(({ glimpses }) => Object.hasOwn(glimpses, memberId))?.glimpses[memberId];
  }

  get #recent(): RoomUpdate[] {
    for (const [server, { at }] of this.#received) if (Date.now() - at > EXPIRES_MS) this.#received.delete(server);
    return [...this.#received.values()].map(({ roomUpdate }) => roomUpdate);
  }
}

/** Keeps the other servers told of this one's part of each running room. Returns the way to stop. */
export function broadcastRoomUpdates(peers: Peers, running: () => Room[]): () => void {
  const tell = peers.everywhere(
    'room-news',
    z.object({ server: z.number(), rooms: z.array(roomUpdateSchema) }),
    ({ server, rooms }) => {
      if (server === peers.id) return;
      for (const roomUpdate of rooms)
        running()
          .find(({ workshop }) => workshop.id === roomUpdate.workshopId)
          ?.receive(server, roomUpdate);
    },
  );
  const told = new WeakMap<Room, { json: string; at: number }>();
  const timer = setInterval(() => {
    const rooms = running().flatMap((room) => {
      const { roomUpdate } = room;
      const [json, last] = [JSON.stringify(roomUpdate), told.get(room)];
      const blank = Object.keys(roomUpdate.glimpses).length === 0 && !roomUpdate.showing;
      if (json === last?.json && (blank || Date.now() - last.at < REPEAT_MS)) return [];
      told.set(room, { json, at: Date.now() });
      return roomUpdate;
    });
    // It is told again soon, and a server that cannot be reached is reported by the requests that need it.
    if (rooms.length > 0) tell({ server: peers.id, rooms }).catch(() => undefined);
  }, TELL_MS).unref();
  return () => {
    clearInterval(timer);
  };
}
