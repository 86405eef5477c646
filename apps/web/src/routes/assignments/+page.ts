import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

export const load: PageLoad = async () => ({ assignments: await loadOrFail('GET', '/api/assignments') });
