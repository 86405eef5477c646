import { page } from '$app/state';
import { me } from '$lib/account/me.svelte';
import type { Value } from './fields';

// Drafts are in the tab's own storage, so on a shared computer they end with the tab. A browser that blocks storage
// throws on any use of it, and then keeps no drafts.

export interface Change {
  /** What the form had when the typing began. */
  from: Value;
  to: Value;
}

interface StoredDraft {
  changes: Record<string, Change>;
  /** When it was last typed in. Null once its form has been closed on purpose. */
  openAt: number | null;
}

export interface DraftName {
  form: string;
  /** Which thing the form is about, where a page has it for several. */
  id?: string;
  /** The form is on every page. */
  everywhere?: boolean;
}

const PREFIX = 'slipway:draft:';

/** Undefined until the server has said who is here. */
export function storageKey({ form, id = '', everywhere = false }: DraftName): string | undefined {
  // Not the address itself, which can hold a join code or a one-time link.
  const place = everywhere ? [] : [page.route.id, page.params.id, page.params.studentId];
  return me.current && `${PREFIX}${JSON.stringify([me.current.draftKey, place, form])}${id}`;
}

export function readDraft(key: string): StoredDraft | undefined {
  try {
    return (JSON.parse(sessionStorage.getItem(key) ?? 'null') as StoredDraft | null) ?? undefined;
  } catch {
    return undefined;
  }
}

export function writeDraft(key: string, draft: StoredDraft | undefined): void {
  try {
    if (draft) sessionStorage.setItem(key, JSON.stringify(draft));
    else sessionStorage.removeItem(key);
  } catch {
    // See above.
  }
}

function keysFrom(start: string): string[] {
  try {
    return Object.keys(sessionStorage).filter((key) => key.startsWith(start));
  } catch {
    return [];
  }
}

/** The id of this form's latest draft, if it was left open. A page opens that form again. */
export function leftOpen(form: string): string | undefined {
  const start = storageKey({ form });
  if (start === undefined) return undefined;
  return keysFrom(start)
    .map((key) => ({ id: key.slice(start.length), openAt: readDraft(key)?.openAt ?? 0 }))
    .filter(({ openAt }) => openAt > 0)
    .sort((a, b) => b.openAt - a.openAt)[0]?.id;
}

export function forgetAllDrafts(): void {
  for (const key of keysFrom(PREFIX)) writeDraft(key, undefined);
}
