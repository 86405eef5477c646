import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { z } from 'zod';
import { codeOf } from '../errors.ts';
import { DurableJsonFile } from './durable-file.ts';

/** A folder of versioned JSON files, one for each key. */
export class RecordFolder<T extends object> {
  readonly path: string;
  readonly #schema: z.ZodType<T>;
  readonly #ifMovedAway: string;

  constructor(path: string, schema: z.ZodType<T>, ifMovedAway: string) {
    this.path = path;
    this.#schema = schema;
    this.#ifMovedAway = ifMovedAway;
  }

  file(key: string): DurableJsonFile<T> {
    return new DurableJsonFile(this.#pathOf(key), this.#schema, this.#ifMovedAway);
  }

  async keys(): Promise<string[]> {
    const names = await readdir(this.path).catch((error: unknown) => {
      if (codeOf(error) === 'ENOENT') return [];
      throw error;
    });
    return names.flatMap((name) => /^([0-9a-f]+)\.json$/.exec(name)?.[1] ?? []);
  }

  remove(key: string): Promise<void> {
    return rm(this.#pathOf(key), { force: true });
  }

  // Keys are hexadecimal, so none can name another path or clash on a file system that ignores case.
  #pathOf(key: string): string {
    if (!/^[0-9a-f]+$/.test(key)) throw new Error(`not a record key: ${key}`);
    return join(this.path, `${key}.json`);
  }
}
