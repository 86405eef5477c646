import { loadOrFail } from '$lib/api';
import type { Role } from '#protocol/account';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params: { token } }) => ({
  token,
  ...(await loadOrFail<{ role: Role }>('/api/invitation/look', { token })),
});
