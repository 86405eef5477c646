import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

// Any request makes sure that the site knows who is here.
export const load: PageLoad = async () => {
  await loadOrFail('GET', '/api/sandbox');
};
