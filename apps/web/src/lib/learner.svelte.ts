import type { Expiry } from '#protocol/account';

/** Who is using this browser. The name is null for a guest. */
export const learner = $state<{ name: string | null } & Expiry>({ name: null });
