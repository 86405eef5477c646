import type { PollPage } from '#protocol/presentation';

/** The lesson's question that the room is being asked. PollCard keeps it current. */
export const polled = $state<{ source: PollPage['source'] }>({ source: null });
