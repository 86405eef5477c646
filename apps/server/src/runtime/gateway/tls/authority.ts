import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createSecureContext, type SecureContext } from 'node:tls';
import { LRUCache } from 'lru-cache';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { withFileLock } from '../../../common/file-lock.ts';
import type { Identity } from './certificates.ts';

const identitySchema = z.object({ cert: z.string(), key: z.string() });

// Most commands only read the authority's file, and never need this library.
const makeCertificates = (): Promise<typeof import('./certificates.ts')> => import('./certificates.ts');

/**
 * Signs the certificates with which the gateway answers under other hosts' names. Only sandboxes trust it.
 * It is stored, because a learner's engine reads it once, and can outlive the server.
 */
export class Authority {
  readonly #folder: string;
  #identity: Promise<Identity> | undefined;
  readonly #contexts = new LRUCache<string, SecureContext>({
    max: 200,
    // Well within a certificate's life.
    ttl: 24 * 3600_000,
    fetchMethod: async (name) => createSecureContext(await (await makeCertificates()).issue(name, await this.#open())),
  });

  constructor(cacheDir: string) {
    this.#folder = join(cacheDir, 'gateway');
  }

  /** In PEM form. */
  async certificate(): Promise<string> {
    return (await this.#open()).cert;
  }

  contextFor(hostName: string): Promise<SecureContext> {
    return this.#contexts.forceFetch(hostName);
  }

  #open(): Promise<Identity> {
    const create = async (): Promise<Identity> => (await makeCertificates()).createAuthority();
    // A full disk must not keep sandboxes from starting.
    return (this.#identity ??= this.#readOrStore(create).catch(create));
  }

  async #readOrStore(create: () => Promise<Identity>): Promise<Identity> {
    const path = join(this.#folder, 'authority.json');
    const read = (): Promise<Identity> => readFile(path, 'utf8').then((text) => identitySchema.parse(JSON.parse(text)));
    const store = async (): Promise<Identity> => {
      const identity = await create();
      await writeFileAtomic(path, JSON.stringify(identity), { mode: 0o600 });
      return identity;
    };
    await mkdir(this.#folder, { recursive: true, mode: 0o700 });
    return read().catch(() => withFileLock(join(this.#folder, 'authority.lock'), () => read().catch(store)));
  }
}
