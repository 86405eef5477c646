import { loadOrFail } from '$lib/api';
import { rehearsalIn } from '$lib/rehearsal/address';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ url }) => {
  const rehearsal = rehearsalIn(url);
  const assignments = await (rehearsal
    ? loadOrFail('GET', '/api/teach/classes/{classId}/assignments/{assignmentId}/rehearsal', { path: rehearsal })
    : loadOrFail('GET', '/api/assignments'));
  return { assignments, rehearsal };
};
