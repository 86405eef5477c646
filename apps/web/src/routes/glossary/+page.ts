import { loadOrFail } from '$lib/api';
import type { Glossary } from '$wire/reference';
import type { PageLoad } from './$types';

export const load: PageLoad = async () => ({ entries: await loadOrFail<Glossary>('/api/glossary') });
