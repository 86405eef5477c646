import { loadOrFail } from '$lib/api';
import type { CheatSheet } from '#protocol/reference';
import type { PageLoad } from './$types';

export const load: PageLoad = async () => ({ sections: await loadOrFail<CheatSheet>('/api/cheat-sheet') });
