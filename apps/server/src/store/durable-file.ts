import { mkdir, open, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Adapter } from 'lowdb';
import { z } from 'zod';
import { codeOf, messageOf, SlipwayError } from '../errors.ts';

/** The version of every stored file. Raise it only together with a migration from each earlier one. */
export const FORMAT_VERSION = 1;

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

const withVersion = (data: object): string =>
  `${JSON.stringify({ formatVersion: FORMAT_VERSION, ...data }, null, 2)}\n`;

/** A lowdb adapter. Unlike lowdb's own, it syncs, keeps the file private, and checks the version and shape it reads. */
export class DurableJsonFile<T extends object> implements Adapter<T> {
  readonly #path: string;
  readonly #schema: z.ZodType<T>;
  readonly #ifMovedAway: string;

  /** `ifMovedAway` ends the sentence "or move it away, …" in the message about a damaged file. */
  constructor(path: string, schema: z.ZodType<T>, ifMovedAway: string) {
    this.#path = path;
    this.#schema = schema;
    this.#ifMovedAway = ifMovedAway;
  }

  async read(): Promise<T | null> {
    let json: unknown;
    try {
      json = JSON.parse(await readFile(this.#path, 'utf8'));
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return null;
      if (error instanceof SyntaxError) throw this.#damaged('it is not valid JSON');
      throw new SlipwayError(`Cannot read ${this.#path} (${messageOf(error)}). Check the path and its permissions.`);
    }

    const version = z.object({ formatVersion: z.int().positive() }).safeParse(json).data?.formatVersion;
    if (version === undefined) throw this.#damaged('it has no format version');
    if (version > FORMAT_VERSION) {
      throw new SlipwayError(`${this.#path} has format ${String(version)}, from a newer Slipway. Upgrade to open it.`);
    }
    const result = this.#schema.safeParse(json);
    if (!result.success) throw this.#damaged(`\`${result.error.issues[0]?.path.join('.') ?? ''}\` is missing or wrong`);
    return result.data;
  }

  write(data: T): Promise<void> {
    return writeDurably(this.#path, withVersion(data));
  }

  /** Survives a crash of the server, but not of the machine. */
  async writeUnsynced(data: T): Promise<void> {
    await mkdir(dirname(this.#path), { recursive: true, mode: 0o700 });
    await writeFile(`${this.#path}.tmp`, withVersion(data), { mode: 0o600 });
    await rename(`${this.#path}.tmp`, this.#path);
  }

  #damaged(cause: string): SlipwayError {
    return new SlipwayError(
      `${this.#path} is damaged: ${cause}. Slipway has not changed it. ` +
        `Mend it, restore it from a backup, or move it away, ${this.#ifMovedAway}.`,
    );
  }
}
