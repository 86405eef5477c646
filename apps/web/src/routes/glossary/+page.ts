import { loadOrFail } from '$lib/api';
import type { Glossary } from '#protocol/reference';
import type { PageLoad } from './$types';

export const load: PageLoad = async () => ({ entries: await loadOrFail<Glossary>('/api/glossary') });
