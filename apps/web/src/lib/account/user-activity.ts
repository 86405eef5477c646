import { UNATTENDED_HEADER } from '#protocol/unattended';

// Long enough for all the requests that follow from one click.
const ATTENDED_MS = 10_000;

let lastInputAt = Date.now();
for (const type of ['pointerdown', 'keydown', 'wheel'])
  addEventListener(type, () => (lastInputAt = Date.now()), { capture: true, passive: true });

/** Marks what a page asks for by itself, so that a page which is left open does not keep its session alive. */
export const userActivityHeaders = (): Record<string, string> =>
  Date.now() - lastInputAt > ATTENDED_MS ? { [UNATTENDED_HEADER]: 'true' } : {};
