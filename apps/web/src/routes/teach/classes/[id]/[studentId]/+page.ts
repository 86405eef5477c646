import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params }) => {
  const path = { classId: params.id, studentId: params.studentId };
  const [student, { role, archivedAt }] = await Promise.all([
    loadOrFail('GET', '/api/teach/classes/{classId}/students/{studentId}', { path }),
    loadOrFail('GET', '/api/teach/classes/{classId}', { path: { classId: params.id } }),
  ]);
  return { ...path, ...student, role, archivedAt };
};
