import { join } from 'node:path';
import type { Kind } from './collection.ts';
import { DurableJsonFile } from './durable-file.ts';
import { openInstance, type Instance } from './instance.ts';
import { KeptFile, KeptFolder, type Kept, type KeptSet } from './kept.ts';
import { KeyedQueue } from './keyed-queue.ts';
import { RecordFolder } from './record-folder.ts';
import { FileRecordings } from './recordings.ts';
import type { Shelf } from './shelf.ts';

/** A data folder of lowdb files. One server at a time may use it. */
export class FileShelf implements Shelf {
  readonly place: string;
  readonly recordings: FileRecordings;
  readonly #writes = new KeyedQueue();

  constructor(dataDir: string) {
    this.place = dataDir;
    this.recordings = new FileRecordings(dataDir);
  }

  instance(): Promise<Instance> {
    return openInstance(this.place);
  }

  collection<T extends object>(kind: Kind<T>): RecordFolder<T> {
    return new RecordFolder(this.place, kind, this.#writes);
  }

  kept<T extends object>(kind: Kind<T>): Promise<Kept<T>> {
    return KeptFile.open(new DurableJsonFile(join(this.place, `${kind.name}.json`), kind), kind.schema.parse({}));
  }

  keptSet<T extends object>(kind: Kind<T>, log: (message: string) => void): Promise<KeptSet<T>> {
    return KeptFolder.open(this.collection(kind), log);
  }

  close(): Promise<void> {
    return this.#writes.idle();
  }
}
