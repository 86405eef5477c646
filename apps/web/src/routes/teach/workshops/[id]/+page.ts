import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params }) => {
  const workshopId = params.id;
  const [board, course] = await Promise.all([
    loadOrFail('GET', '/api/teach/workshops/{workshopId}', { path: { workshopId } }),
    loadOrFail('GET', '/api/course'),
  ]);
  return { workshopId, board, course };
};
