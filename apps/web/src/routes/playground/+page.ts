import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

// The page's socket needs the learner's cookie, which any request makes sure of.
export const load: PageLoad = async () => {
  await loadOrFail('GET', '/api/sandbox');
};
