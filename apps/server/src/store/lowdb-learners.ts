import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Low } from 'lowdb';
import { codeOf } from '../errors.ts';
import { DurableJsonFile } from './durable-file.ts';
import { KeyedQueue } from './keyed-queue.ts';
import { learnerIdSchema, learnerSchema, type Learner, type LearnerRepository } from './learners.ts';

/** One small file per learner: lowdb rewrites a whole file on each change, and one damaged file harms one learner. */
export class LowdbLearners implements LearnerRepository {
  readonly #folder: string;
  readonly #writes = new KeyedQueue();

  constructor(dataDir: string) {
    this.#folder = join(dataDir, 'learners');
  }

  async get(id: string): Promise<Learner> {
    return (await this.#open(id)).data;
  }

  update(id: string, change: (learner: Learner) => void): Promise<Learner> {
    return this.#writes.run(id, async () => {
      const database = await this.#open(id);
      const before = structuredClone(database.data);
      change(database.data);
      if (!isDeepStrictEqual(before, database.data)) await database.write();
      return database.data;
    });
  }

  async ids(): Promise<string[]> {
    const names = await readdir(this.#folder).catch((error: unknown) => {
      if (codeOf(error) === 'ENOENT') return [];
      throw error;
    });
    return names.flatMap((name) => /^([0-9a-f]{32})\.json$/.exec(name)?.[1] ?? []);
  }

  close(): Promise<void> {
    return this.#writes.idle();
  }

  async #open(id: string): Promise<Low<Learner>> {
    const path = join(this.#folder, `${learnerIdSchema.parse(id)}.json`);
    const database = new Low(
      new DurableJsonFile(path, learnerSchema, 'to start this learner afresh'),
      learnerSchema.parse({}),
    );
    await database.read();
    return database;
  }
}
