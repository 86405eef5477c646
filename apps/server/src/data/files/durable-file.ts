import { mkdir, open, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Adapter } from 'lowdb';
import { codeOf, messageOf, SlipwayError } from '../../common/errors.ts';
import type { Kind } from '../collection.ts';
import { decodeRecord, encodeRecord } from '../format.ts';

/** Replaces a file so that a crash or a power cut leaves the old content or the new. One writer at a time. */
export async function writeDurably(path: string, content: string | Uint8Array): Promise<void> {
  const draft = `${path}.tmp`;
  try {
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    const file = await open(draft, 'w', 0o600);
    try {
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
    const folder = await open(dirname(path), 'r');
    await folder.sync().finally(() => folder.close());
  } catch (error) {
    throw new SlipwayError(`Cannot save ${path} (${messageOf(error)}). Check the disk's space and permissions.`);
  }
}

/** A lowdb adapter. Unlike lowdb's own, it syncs, keeps the file private, and checks the version and shape it reads. */
export class DurableJsonFile<T extends object> implements Adapter<T> {
  readonly #path: string;
  readonly #kind: Kind<T>;

  constructor(path: string, kind: Kind<T>) {
    this.#path = path;
    this.#kind = kind;
  }

  async read(): Promise<T | null> {
    let text: string;
    try {
      text = await readFile(this.#path, 'utf8');
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return null;
      throw new SlipwayError(`Cannot read ${this.#path} (${messageOf(error)}). Check the path and its permissions.`);
    }
    return decodeRecord(text, this.#kind, this.#path);
  }

  async write(data: T): Promise<void> {
    const text = `${encodeRecord(data, this.#kind, 2)}\n`;
    if (!this.#kind.fleeting) return writeDurably(this.#path, text);
    await mkdir(dirname(this.#path), { recursive: true, mode: 0o700 });
    await writeFile(`${this.#path}.tmp`, text, { mode: 0o600 });
    await rename(`${this.#path}.tmp`, this.#path);
  }
}
