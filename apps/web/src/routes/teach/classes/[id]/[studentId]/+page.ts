import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params }) => {
  const path = { classId: params.id, studentId: params.studentId };
  return { ...path, ...(await loadOrFail('GET', '/api/teach/classes/{classId}/students/{studentId}', { path })) };
};
