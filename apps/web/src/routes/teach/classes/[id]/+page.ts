import { loadOrFail } from '$lib/api';
import type { ClassPage } from '#protocol/class';
import type { CoursePage } from '#protocol/course';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params }) => {
  const base = `/api/teach/classes/${encodeURIComponent(params.id)}`;
  const [klass, course] = await Promise.all([loadOrFail<ClassPage>(base), loadOrFail<CoursePage>('/api/course')]);
  return { base, klass, course };
};
