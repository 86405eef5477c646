import { loadOrFail } from '$lib/api';
import type { AdminPage } from '#protocol/admin';
import type { PageLoad } from './$types';

export const load: PageLoad = () => loadOrFail<AdminPage>('/api/admin');
