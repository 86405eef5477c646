import { createHash } from 'node:crypto';
import { z } from 'zod';
import { KeyedQueue } from '../../common/keyed-queue.ts';
import type { Collection, Kind } from '../collection.ts';
import type { Storage } from '../storage.ts';
import { learnerIdSchema } from './learners.ts';

const savedWorkspaceSchema = z.object({
  /** Null is the playground. */
  lessonId: z.string().nullable(),
  savedAt: z.iso.datetime(),
  filesLeftOut: z.number(),
  /** A .tar.gz, in base64. */
  archive: z.string(),
  /** Files that the learner made as a guest in the same lesson, each set to be unpacked into a folder of its own. */
  guestArchives: z.array(z.string()).default([]),
});

export type SavedWorkspace = z.infer<typeof savedWorkspaceSchema>;

export const workspacesOf = (learnerId: string): Kind<SavedWorkspace> => ({
  name: `workspaces/${learnerIdSchema.parse(learnerId)}`,
  schema: savedWorkspaceSchema,
  ifMovedAway: "to start this lesson's files afresh",
});

const keyOf = (lessonId: string | null): string =>
  createHash('sha256').update(JSON.stringify(lessonId)).digest('hex').slice(0, 16);

/** The files that each learner had in each lesson, kept for their next sandbox. */
export class WorkspaceRepository {
  readonly #storage: Storage;
  readonly #writes = new KeyedQueue();

  constructor(storage: Storage) {
    this.#storage = storage;
  }

  get(learnerId: string, lessonId: string | null): Promise<SavedWorkspace | null> {
    return this.#of(learnerId).read(keyOf(lessonId));
  }

  put(learnerId: string, workspace: SavedWorkspace): Promise<void> {
    return this.#writes.run(learnerId, () => this.#of(learnerId).write(keyOf(workspace.lessonId), workspace));
  }

  remove(learnerId: string, lessonId: string | null): Promise<void> {
    return this.#writes.run(learnerId, () => this.#of(learnerId).remove(keyOf(lessonId)));
  }

  async *all(learnerId: string): AsyncIterable<SavedWorkspace> {
    const records = this.#of(learnerId);
    for (const key of await records.keys()) {
      const workspace = await records.read(key);
      if (workspace) yield workspace;
    }
  }

  removeAll(learnerId: string): Promise<void> {
    return this.#writes.run(learnerId, () => this.#of(learnerId).clear());
  }

  #of(learnerId: string): Collection<SavedWorkspace> {
    return this.#storage.collection(workspacesOf(learnerId));
  }
}
