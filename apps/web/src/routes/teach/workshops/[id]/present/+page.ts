import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params }) => {
  const workshopId = params.id;
  const state = await loadOrFail('GET', '/api/teach/workshops/{workshopId}/presentation', { path: { workshopId } });
  return { workshopId, state };
};
