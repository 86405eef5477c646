import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

export const load: PageLoad = () => loadOrFail('GET', '/api/admin');
