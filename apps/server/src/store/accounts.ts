import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { Low } from 'lowdb';
import { z } from 'zod';
import { roleSchema } from '../wire/account.ts';
import { withFileLock } from './file-lock.ts';
import { KeyedQueue } from './keyed-queue.ts';
import { learnerIdSchema } from './learners.ts';
import { RecordFolder } from './record-folder.ts';

const accountSchema = z.object({
  name: z.string(),
  learnerId: learnerIdSchema,
  createdAt: z.iso.datetime(),
  passwordHash: z.string(),
  recoveryCodeHash: z.string(),
  /** Hashes of the tokens in its signed-in browsers' cookies, oldest first. */
  sessionHashes: z.array(z.string()),
  role: roleSchema.default('learner'),
  /** A stranger made it while access was closed, so by itself it gets no sandbox. */
  needsCode: z.boolean().default(false),
  /** An LMS vouches for it. Its password and recovery code are empty, and match nothing. */
  fromLms: z.boolean().default(false),
  /** The same for the single sign-on provider. */
  fromSignOn: z.boolean().default(false),
});

export type Account = z.infer<typeof accountSchema>;

/** Names that differ only in case or in Unicode spelling are one account. */
export const accountKey = (name: string): string =>
  createHash('sha256').update(name.trim().normalize('NFKC').toLowerCase()).digest('hex').slice(0, 32);

export interface AccountRepository {
  get(key: string): Promise<Account | null>;
  keys(): Promise<string[]>;
  /** Stores what `change` returns. Null, in or out, is no account. */
  update<Result extends Account | null>(key: string, change: (account: Account | null) => Result): Promise<Result>;
}

export class LowdbAccounts implements AccountRepository {
  readonly #folder: RecordFolder<Account>;
  readonly #lockPath: string;
  readonly #writes = new KeyedQueue();

  constructor(dataDir: string) {
    this.#folder = new RecordFolder(join(dataDir, 'accounts'), accountSchema, 'which frees its name');
    this.#lockPath = join(dataDir, 'accounts.lock');
  }

  get(key: string): Promise<Account | null> {
    return this.#folder.file(key).read();
  }

  keys(): Promise<string[]> {
    return this.#folder.keys();
  }

  update<Result extends Account | null>(key: string, change: (account: Account | null) => Result): Promise<Result> {
    // The lock is for `slipway accounts reset`, which writes beside a running server.
    return this.#writes.run('', () =>
      withFileLock(this.#lockPath, async () => {
        const account = change(await this.get(key));
        await (account ? new Low<Account>(this.#folder.file(key), account).write() : this.#folder.remove(key));
        return account;
      }),
    );
  }
}
