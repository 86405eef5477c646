import { me } from '$lib/account/me.svelte';
import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

export const load: PageLoad = async () => {
  const [course] = await Promise.all([loadOrFail('GET', '/api/course'), me.refresh()]);
  return { course, own: me.current?.teaches === false ? undefined : await loadOrFail('GET', '/api/teach') };
};
