import { z } from 'zod';
import type { NamesPage, RefusedName } from '#protocol/network';
import type { Peers } from '../cluster/peers.ts';
import { SlipwayError } from '../common/errors.ts';
import type { Settings } from '../common/settings/schema.ts';
import type { CachedRecord } from '../data/cached-records.ts';
import type { Site } from '../data/records/site.ts';
import { isAmong, type AdminNames } from '../runtime/gateway/names/allowed-hosts.ts';
import { RefusedNames } from '../runtime/gateway/names/refused-names.ts';

// Each look-up in a sandbox is compared with all of them.
const MAX_ALLOWED = 500;

/** The hosts that learners were refused on any server, and those that the admin has allowed. */
export class HostNames implements AdminNames {
  readonly #settings: Settings;
  readonly #site: CachedRecord<Site>;
  readonly #refused = new RefusedNames();
  readonly #gather: (nothing: null) => Promise<RefusedName[][]>;

  constructor(settings: Settings, site: CachedRecord<Site>, peers: Peers) {
    this.#settings = settings;
    this.#site = site;
    this.#gather = peers.everywhere('refused-names', z.null(), () => this.#refused.list());
  }

  allowed(): string[] {
    return this.#site.value.allowedNames;
  }

  refused(name: string, sandboxId: string): void {
    this.#refused.add(name, sandboxId);
  }

  async page(): Promise<NamesPage> {
    const allowed = this.allowed();
    const merged = new Map<string, RefusedName>();
    for (const one of (await this.#gather(null)).flat().sort((a, b) => a.lastAt.localeCompare(b.lastAt)))
      merged.set(one.name, { ...one, sandboxes: one.sandboxes + (merged.get(one.name)?.sandboxes ?? 0) });
    const refused = [...merged.values()]
      .filter(({ name }) => !isAmong(name, allowed))
      .sort((a, b) => b.sandboxes - a.sandboxes || b.lastAt.localeCompare(a.lastAt));
    return { network: this.#settings.network, fixed: this.#settings.gatewayAllow, allowed, refused };
  }

  async allow(name: string): Promise<void> {
    await this.#site.update(({ allowedNames }) => {
      if (allowedNames.includes(name)) return;
      if (allowedNames.length >= MAX_ALLOWED)
        throw new SlipwayError(`At most ${String(MAX_ALLOWED)} names can be allowed. Remove one first.`, 'conflict');
      allowedNames.push(name);
    });
  }

  async disallow(name: string): Promise<void> {
    await this.#site.update((site) => (site.allowedNames = site.allowedNames.filter((other) => other !== name)));
  }
}
