import { loadOrFail } from '$lib/api';
import type { AssignmentStanding } from '#protocol/assignment';
import type { PageLoad } from './$types';

export const load: PageLoad = async () => ({ assignments: await loadOrFail<AssignmentStanding[]>('/api/assignments') });
