import { join } from 'node:path';
import { KeyedQueue } from '../../common/keyed-queue.ts';
import { CachedFile, CachedFolder, type CachedRecord, type CachedRecords } from '../cached-records.ts';
import type { Kind } from '../collection.ts';
import { openInstance, type Instance } from '../instance.ts';
import { FileRecordings } from '../recordings.ts';
import type { Storage } from '../storage.ts';
import { DurableJsonFile } from './durable-file.ts';
import { RecordFolder } from './record-folder.ts';

/** A data folder of lowdb files. One server at a time may use it. */
export class FileStorage implements Storage {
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

  cached<T extends object>(kind: Kind<T>): Promise<CachedRecord<T>> {
    return CachedFile.open(new DurableJsonFile(join(this.place, `${kind.name}.json`), kind), kind.schema.parse({}));
  }

  cachedRecords<T extends object>(kind: Kind<T>, log: (message: string) => void): Promise<CachedRecords<T>> {
    return CachedFolder.open(this.collection(kind), log);
  }

  close(): Promise<void> {
    return this.#writes.idle();
  }
}
