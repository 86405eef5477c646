import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params }) => {
  const [klass, course] = await Promise.all([
    loadOrFail('GET', '/api/teach/classes/{classId}', { path: { classId: params.id } }),
    loadOrFail('GET', '/api/course'),
  ]);
  return { klass, course };
};
