import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Low } from 'lowdb';
import { KeyedQueue } from './keyed-queue.ts';
import { learnerSchema, type Learner, type LearnerRepository } from './learners.ts';
import { RecordFolder } from './record-folder.ts';

/** One small file per learner: lowdb rewrites a whole file on each change, and one damaged file harms one learner. */
export class LowdbLearners implements LearnerRepository {
  readonly #folder: RecordFolder<Learner>;
  readonly #writes = new KeyedQueue();

  constructor(dataDir: string) {
    this.#folder = new RecordFolder(join(dataDir, 'learners'), learnerSchema, 'to start this learner afresh');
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

  remove(id: string): Promise<void> {
    return this.#writes.run(id, () => this.#folder.remove(id));
  }

  ids(): Promise<string[]> {
    return this.#folder.keys();
  }

  close(): Promise<void> {
    return this.#writes.idle();
  }

  async #open(id: string): Promise<Low<Learner>> {
    const database = new Low(this.#folder.file(id), learnerSchema.parse({}));
    await database.read();
    return database;
  }
}
