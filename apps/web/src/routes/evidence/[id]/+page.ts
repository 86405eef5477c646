import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params }) => {
  const attemptId = params.id;
  return {
    attemptId,
    evidence: await loadOrFail('GET', '/api/attempts/{attemptId}/evidence', { path: { attemptId } }),
  };
};
