import { LRUCache } from 'lru-cache';
import { HOST_NAME, type RefusedName } from '#protocol/network';

const MAX_NAMES = 200;
// So that one learner's program cannot push the names that others were refused out of the list.
const MAX_NAMES_PER_SANDBOX = 20;
// More than a server has at once.
const MAX_SANDBOXES = 1000;
// These never exist on the internet. Programs ask for them for reverse look-ups and in search of containers.
const LOCAL_NAME = /\.(arpa|internal|local|localdomain|localhost)$/;

/** The latest names that this server's sandboxes asked for and may not reach. They are kept only in memory. */
export class RefusedNames {
  readonly #names = new LRUCache<string, { sandboxes: number; lastAt: string }>({ max: MAX_NAMES });
  readonly #asked = new LRUCache<string, Set<string>>({ max: MAX_SANDBOXES });

  add(name: string, sandboxId: string): void {
    if (!HOST_NAME.test(name) || LOCAL_NAME.test(name)) return;
    const asked = this.#asked.get(sandboxId) ?? new Set();
    const isNew = !asked.has(name);
    if (isNew && asked.size >= MAX_NAMES_PER_SANDBOX) return;
    this.#asked.set(sandboxId, asked.add(name));
    const sandboxes = Math.max(1, (this.#names.get(name)?.sandboxes ?? 0) + Number(isNew));
    this.#names.set(name, { sandboxes, lastAt: new Date().toISOString() });
  }

  list(): RefusedName[] {
    return [...this.#names].map(([name, refusals]) => ({ name, ...refusals }));
  }
}
