import { loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

// This page never asks for the board, so that it has no name to show by accident.
export const load: PageLoad = async ({ params }) => {
  const path = { workshopId: params.id };
  const [projector, invitation] = await Promise.all([
    loadOrFail('GET', '/api/teach/workshops/{workshopId}/projector', { path }),
    loadOrFail('GET', '/api/teach/workshops/{workshopId}/invitation', { path }),
  ]);
  return { path, projector, invitation };
};
