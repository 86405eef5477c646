import { createHash } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { KeyedQueue } from './keyed-queue.ts';
import { learnerIdSchema } from './learners.ts';
import { RecordFolder } from './record-folder.ts';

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

/** The files that each learner had in each lesson, kept for their next sandbox. */
export interface WorkspaceRepository {
  get(learnerId: string, lessonId: string | null): Promise<SavedWorkspace | null>;
  put(learnerId: string, workspace: SavedWorkspace): Promise<void>;
  remove(learnerId: string, lessonId: string | null): Promise<void>;
  all(learnerId: string): AsyncIterable<SavedWorkspace>;
  removeAll(learnerId: string): Promise<void>;
}

const keyOf = (lessonId: string | null): string =>
  createHash('sha256').update(JSON.stringify(lessonId)).digest('hex').slice(0, 16);

export class FileWorkspaces implements WorkspaceRepository {
  readonly #dataDir: string;
  readonly #writes = new KeyedQueue();

  constructor(dataDir: string) {
    this.#dataDir = dataDir;
  }

  get(learnerId: string, lessonId: string | null): Promise<SavedWorkspace | null> {
    return this.#folder(learnerId).file(keyOf(lessonId)).read();
  }

  put(learnerId: string, workspace: SavedWorkspace): Promise<void> {
    return this.#writes.run(learnerId, () => this.#folder(learnerId).file(keyOf(workspace.lessonId)).write(workspace));
  }

  remove(learnerId: string, lessonId: string | null): Promise<void> {
    return this.#writes.run(learnerId, () => this.#folder(learnerId).remove(keyOf(lessonId)));
  }

  async *all(learnerId: string): AsyncIterable<SavedWorkspace> {
    const folder = this.#folder(learnerId);
    for (const key of await folder.keys()) {
      const workspace = await folder.file(key).read();
      if (workspace) yield workspace;
    }
  }

  removeAll(learnerId: string): Promise<void> {
    return this.#writes.run(learnerId, () => rm(this.#folder(learnerId).path, { recursive: true, force: true }));
  }

  #folder(learnerId: string): RecordFolder<SavedWorkspace> {
    const path = join(this.#dataDir, 'workspaces', learnerIdSchema.parse(learnerId));
    return new RecordFolder(path, savedWorkspaceSchema, "to start this lesson's files afresh");
  }
}
