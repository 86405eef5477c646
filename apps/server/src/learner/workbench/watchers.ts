import type { Overseen } from '#protocol/sandbox';
import { SlipwayError } from '../../common/errors.ts';

export interface Watcher {
  learnerId: string;
  name: string;
}

// Pages are told of changes only a few times a second, so a shorter look could otherwise pass with no notice.
export const SHORTEST_NOTICE_MS = 2000;

/** Who else is looking at a sandbox, and whether its learner lets them type. */
export class Watchers {
  readonly #onChange: () => void;
  /** One for each open socket. */
  readonly #watchers = new Set<Watcher>();
  /** Those who have just begun to watch, and perhaps stopped already. */
  readonly #arrivals = new Set<Watcher>();
  #typist: (Watcher & { allowed: boolean }) | undefined;
  #shown = false;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get state(): Overseen {
    return {
      watchedBy: [...new Set([...this.#watchers, ...this.#arrivals].map(({ name }) => name))],
      typist: this.#typist ? { name: this.#typist.name, allowed: this.#typist.allowed } : null,
      shownToRoom: this.#shown,
    };
  }

  set shown(shown: boolean) {
    if (shown === this.#shown) return;
    this.#shown = shown;
    this.#onChange();
  }

  /** Returns the way to stop. Consent ends with the watching that it was given for. */
  watch({ learnerId, name }: Watcher): () => void {
    const watcher = { learnerId, name };
    this.#watchers.add(watcher);
    this.#arrivals.add(watcher);
    setTimeout(() => {
      this.#arrivals.delete(watcher);
      if (!this.#watchers.has(watcher)) this.#onChange();
    }, SHORTEST_NOTICE_MS).unref();
    this.#onChange();
    return () => {
      this.#watchers.delete(watcher);
      if (this.#typist?.learnerId === learnerId && !this.watches(learnerId)) this.#typist = undefined;
      this.#onChange();
    };
  }

  typingFor(learnerId: string): 'no' | 'asked' | 'allowed' {
    if (this.#typist?.learnerId !== learnerId) return 'no';
    return this.#typist.allowed ? 'allowed' : 'asked';
  }

  /** The other people who are watching, each once. */
  besides(learnerId: string): { name: string; typing: ReturnType<Watchers['typingFor']> }[] {
    const names = new Map([...this.#watchers].map((watcher) => [watcher.learnerId, watcher.name]));
    names.delete(learnerId);
    return [...names].map(([id, name]) => ({ name, typing: this.typingFor(id) }));
  }

  /** One person asks at a time, so that the learner's answer cannot go to someone whom they did not mean. */
  askToType(watcher: Watcher): void {
    const typist = (this.#typist ??= { ...watcher, allowed: false });
    if (typist.learnerId !== watcher.learnerId)
      throw new SlipwayError(`${typist.name} ${typist.allowed ? 'is typing' : 'has asked to type'} here.`, 'conflict');
    this.#onChange();
  }

  /** Gives back this watcher's own permission or request, and nobody else's. */
  stopTyping(learnerId: string): void {
    if (this.typingFor(learnerId) !== 'no') this.answer(false);
  }

  /** The learner's answer. They can say no at any time. */
  answer(allowed: boolean): void {
    if (allowed && !this.#typist) throw new SlipwayError('Nobody is asking to type here.', 'conflict');
    this.#typist = allowed && this.#typist ? { ...this.#typist, allowed } : undefined;
    this.#onChange();
  }

  watches(learnerId: string): boolean {
    return [...this.#watchers].some((watcher) => watcher.learnerId === learnerId);
  }
}
