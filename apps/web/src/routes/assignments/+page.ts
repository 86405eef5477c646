import { loadOrFail } from '$lib/api';
import type { AssignmentStanding } from '$wire/assignment';
import type { PageLoad } from './$types';

export const load: PageLoad = async () => ({ assignments: await loadOrFail<AssignmentStanding[]>('/api/assignments') });
