import type { Expiry } from '$wire/account';

/** Who is using this browser. The name is null for a guest. */
export const learner = $state<{ name: string | null } & Expiry>({ name: null });
