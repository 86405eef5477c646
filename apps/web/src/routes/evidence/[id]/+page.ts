import { loadOrFail } from '$lib/api';
import type { EvidencePage } from '#protocol/assignment';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params }) => {
  const base = `/api/attempts/${encodeURIComponent(params.id)}/evidence`;
  return { base, evidence: await loadOrFail<EvidencePage>(base) };
};
