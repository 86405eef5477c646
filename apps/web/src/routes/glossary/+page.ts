import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

export const load: PageLoad = async () => ({ entries: await loadOrFail('GET', '/api/glossary') });
