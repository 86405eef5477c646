import { me } from '$lib/account/me.svelte';
import { connection } from '$lib/connection/connection.svelte';
import type { LayoutLoad } from './$types';

// The server is Fastify, which serves this site as static files.
export const ssr = false;

// A form must know whose draft to show. In an LMS's frame there is nobody to ask about.
export const load: LayoutLoad = async ({ route, untrack }) => {
  if (me.current || untrack(() => route.id) === '/lti/[step]') return;
  const known = me.refresh();
  if (!connection.lost) await known;
};
