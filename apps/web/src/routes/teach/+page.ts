import { me } from '$lib/account/me.svelte';
import { loadOrFail } from '$lib/api';
import type { CoursePage } from '#protocol/course';
import type { TeachPage } from '#protocol/workshop';
import type { PageLoad } from './$types';

export const load: PageLoad = async () => {
  const [course] = await Promise.all([loadOrFail<CoursePage>('/api/course'), me.refresh()]);
  return { course, own: me.current?.role === 'learner' ? undefined : await loadOrFail<TeachPage>('/api/teach') };
};
