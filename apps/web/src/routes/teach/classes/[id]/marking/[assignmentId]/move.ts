import { goto } from '$app/navigation';
import { page } from '$app/state';
import { queryWith } from './place';

/** Changes the place in the address. Back still leaves the page in one step. */
export const move = (changes: Record<string, string | null>): Promise<void> =>
  // eslint-disable-next-line svelte/no-navigation-without-resolve -- only the query changes
  goto(queryWith(page.url.searchParams, changes), { replaceState: true, keepFocus: true });
