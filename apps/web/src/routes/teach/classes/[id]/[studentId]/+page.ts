import { loadOrFail } from '$lib/api';
import type { StudentPage } from '#protocol/class';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params }) => {
  const base = `/api/teach/classes/${encodeURIComponent(params.id)}/students/${encodeURIComponent(params.studentId)}`;
  return { base, classId: params.id, ...(await loadOrFail<StudentPage>(base)) };
};
