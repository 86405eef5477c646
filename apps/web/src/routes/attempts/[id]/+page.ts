import { redirect } from '@sveltejs/kit';
import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params }) => {
  const attempt = await loadOrFail('GET', '/api/attempts/{attemptId}', { path: { attemptId: params.id } });
  if (attempt.phase !== 'open') redirect(307, `/evidence/${attempt.id}`);
  return { attempt };
};
