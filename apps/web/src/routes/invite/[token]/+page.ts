import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params: { token } }) => ({
  token,
  ...(await loadOrFail('POST', '/api/invitation/look', { body: { token } })),
});
