import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

export const load: PageLoad = async () => ({ sections: await loadOrFail('GET', '/api/cheat-sheet') });
