import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params: { token } }) => ({
  token,
  offer: await loadOrFail('POST', '/api/staff-invitation/look', { body: { token } }),
});
