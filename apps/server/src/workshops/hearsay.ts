import { z } from 'zod';
import type { Peers } from '../cluster/peers.ts';
import { roomNewsSchema, type Glimpse, type RoomNews } from './glimpse.ts';
import type { Room } from './room.ts';

// As often as pages are told.
const TELL_MS = 400;
// What has not changed is told again, for a server that has just started, and so that silence means a server has gone.
const REPEAT_MS = 4000;
const BELIEVED_MS = 3 * REPEAT_MS;

/** What the other servers have last said of one room. */
export class Hearsay {
  /** By server, the latest last. */
  readonly #heard = new Map<number, { news: RoomNews; at: number }>();

  hear(server: number, news: RoomNews): void {
    this.#heard.delete(server);
    this.#heard.set(server, { news, at: Date.now() });
  }

  get instructor(): RoomNews['instructor'] {
    return this.#believed.findLast(({ instructor }) => instructor)?.instructor;
  }

  glimpse(memberId: string): Glimpse | undefined {
    return this.#believed.findLast(({ glimpses }) => Object.hasOwn(glimpses, memberId))?.glimpses[memberId];
  }

  get #believed(): RoomNews[] {
    for (const [server, { at }] of this.#heard) if (Date.now() - at > BELIEVED_MS) this.#heard.delete(server);
    return [...this.#heard.values()].map(({ news }) => news);
  }
}

/** Keeps the other servers told of this one's part of each running room. Returns the way to stop. */
export function spreadNews(peers: Peers, running: () => Room[]): () => void {
  const tell = peers.everywhere(
    'room-news',
    z.object({ server: z.number(), rooms: z.array(roomNewsSchema) }),
    ({ server, rooms }) => {
      if (server === peers.id) return;
      for (const news of rooms)
        running()
          .find(({ workshop }) => workshop.id === news.workshopId)
          ?.hear(server, news);
    },
  );
  const told = new WeakMap<Room, { json: string; at: number }>();
  const timer = setInterval(() => {
    const rooms = running().flatMap((room) => {
      const { news } = room;
      const [json, last] = [JSON.stringify(news), told.get(room)];
      const blank = Object.keys(news.glimpses).length === 0 && !news.instructor;
      if (json === last?.json && (blank || Date.now() - last.at < REPEAT_MS)) return [];
      told.set(room, { json, at: Date.now() });
      return news;
    });
    // It is told again soon, and a server that cannot be reached is reported by the requests that need it.
    if (rooms.length > 0) tell({ server: peers.id, rooms }).catch(() => undefined);
  }, TELL_MS).unref();
  return () => {
    clearInterval(timer);
  };
}
