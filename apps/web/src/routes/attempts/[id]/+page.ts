import { redirect } from '@sveltejs/kit';
import { loadOrFail } from '$lib/api';
import type { AttemptPage } from '#protocol/assignment';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params }) => {
  const attempt = await loadOrFail<AttemptPage>(`/api/attempts/${encodeURIComponent(params.id)}`);
  if (attempt.phase !== 'open') redirect(307, `/evidence/${attempt.id}`);
  return { attempt };
};
