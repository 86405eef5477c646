import { SlipwayError } from '../../../apps/server/src/common/errors.ts';
import { KeyedQueue } from '../../../apps/server/src/common/keyed-queue.ts';
import { decodeRecord, encodeRecord } from '../../../apps/server/src/data/format.ts';
import { CachedRows } from '../../../apps/server/src/data/postgres/cached-rows.ts';

export const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** What outlasts a server: records as text, by "kind/key". */
export class Disk {
  records = new Map<string, string>();
  fullUntil = 0;
  /** By kind, where a read takes longer than usual. */
  readMs: Record<string, number> = {};

  get full() {
    return Date.now() < this.fullUntil;
  }

  keysOf(kind: string) {
    return [...this.records.keys()].filter((key) => key.startsWith(`${kind}/`));
  }
}

/** A store whose every step takes a little of the fake clock's time, so that a crash can come between any two. */
export function memoryStorage(disk: Disk) {
  const turns = new KeyedQueue();

  function collection(kind) {
    const pathOf = (key: string) => `${kind.name}/${key}`;
    async function read(key: string) {
      const text = disk.records.get(pathOf(key));
      await pause(disk.readMs[kind.name] ?? 1);
      return text === undefined ? null : decodeRecord(text, kind, pathOf(key));
    }
    async function store(key: string, value: object | null) {
      const text = value && encodeRecord(value, kind);
      await pause(10);
      if (text === null) disk.records.delete(pathOf(key));
      else if (disk.full) throw new SlipwayError(`Cannot save ${pathOf(key)} (ENOSPC).`);
      else disk.records.set(pathOf(key), text);
      await pause(10);
    }
    return {
      read,
      keys: async () => disk.keysOf(kind.name).map((path) => path.slice(kind.name.length + 1)),
      write: (key, value) => turns.run(pathOf(key), () => store(key, value)),
      remove: (key) => turns.run(pathOf(key), () => store(key, null)),
      change: (key, change) =>
        turns.run(pathOf(key), async () => {
          const stored = await read(key);
          const changed = change(structuredClone(stored));
          if (JSON.stringify(changed) !== JSON.stringify(stored)) await store(key, changed);
          return changed;
        }),
      async clear() {
        for (const path of disk.keysOf(kind.name)) disk.records.delete(path);
      },
    };
  }

  return {
    collection,
    recordings: { sizes: async () => new Map(), append: async () => undefined, remove: async () => undefined },
    async cachedRecords(kind, log) {
      const rows = collection(kind);
      const set = new CachedRows(rows, log);
      for (const key of await rows.keys()) await set.reread(key);
      return set;
    },
  };
}
