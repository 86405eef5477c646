import type { AdminPage } from '#protocol/admin';
import { SlipwayError } from '../common/errors.ts';
import { isLoopback } from '../common/settings/addresses.ts';
import type { Settings } from '../common/settings/schema.ts';
import type { CachedRecord } from '../data/cached-records.ts';
import type { Site } from '../data/records/site.ts';
import type { Requester } from './accounts.ts';

/** Decides who gets a sandbox. */
export class AccessPolicy {
  readonly #settings: Pick<Settings, 'access' | 'host' | 'publicUrl'>;
  readonly #site: CachedRecord<Site>;
  readonly #hasJoined: (learnerId: string) => boolean;

  /** `hasJoined` says whether someone is in a running workshop, or in a class. */
  constructor(
    settings: Pick<Settings, 'access' | 'host' | 'publicUrl'>,
    site: CachedRecord<Site>,
    hasJoined: (learnerId: string) => boolean,
  ) {
    this.#settings = settings;
    this.#site = site;
    this.#hasJoined = hasJoined;
  }

  get access(): AdminPage['access'] {
    const { access, host, publicUrl } = this.#settings;
    if (access !== 'auto') return { open: access === 'open', fixedBy: 'setting' };
    if (isLoopback(host) && publicUrl === undefined) return { open: true, fixedBy: 'loopback' };
    return { open: this.#site.value.openAccess, fixedBy: null };
  }

  async setOpen(open: boolean): Promise<void> {
    const { fixedBy } = this.access;
    if (fixedBy) {
      const cause = fixedBy === 'setting' ? 'was started with --access' : 'listens on loopback alone, and so is open';
      throw new SlipwayError(`This server ${cause}. Change that where it is started.`, 'conflict');
    }
    await this.#site.update((site) => (site.openAccess = open));
  }

  admits({ learnerId, session }: Requester): boolean {
    return this.access.open || (session !== undefined && !session.needsCode) || this.#hasJoined(learnerId);
  }

  require(requester: Requester): void {
    if (this.admits(requester)) return;
    throw new SlipwayError(
      'On this server, a sandbox takes a join code or an account that the admin has let in. Ask your instructor.',
      'forbidden',
    );
  }
}
