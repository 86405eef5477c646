import { loadOrFail } from '$lib/api';
import type { CoursePage } from '#protocol/course';
import type { Board } from '#protocol/workshop';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params }) => {
  const base = `/api/teach/workshops/${encodeURIComponent(params.id)}`;
  const [board, course] = await Promise.all([loadOrFail<Board>(base), loadOrFail<CoursePage>('/api/course')]);
  return { base, board, course };
};
