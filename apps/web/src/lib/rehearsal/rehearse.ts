import { goto } from '$app/navigation';
import { resolve } from '$app/paths';
import { api } from '$lib/api';
import type { Rehearsal } from '#protocol/term';
import { rehearsalQuery } from './address';

const ROUTE = '/api/teach/classes/{classId}/assignments/{assignmentId}/rehearsal';

/** Starts or continues a rehearsal, and opens its first page. `again` erases its work first. */
export async function rehearse(rehearsal: Rehearsal, again = false): Promise<void> {
  await api('PUT', ROUTE, { path: rehearsal, query: { again: String(again) } });
  // eslint-disable-next-line svelte/no-navigation-without-resolve -- a query follows the resolved path
  await goto(resolve('/assignments') + rehearsalQuery(rehearsal), { invalidateAll: true, replaceState: again });
}

export async function endRehearsal(rehearsal: Rehearsal): Promise<void> {
  await api('DELETE', ROUTE, { path: rehearsal });
  const tab = `${resolve('/teach/classes/[id]', { id: rehearsal.classId })}?tab=assignments`;
  // eslint-disable-next-line svelte/no-navigation-without-resolve -- a query follows the resolved path
  await goto(tab, { invalidateAll: true, replaceState: true });
}
