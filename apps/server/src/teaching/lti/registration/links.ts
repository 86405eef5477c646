import { SlipwayError } from '../../../common/errors.ts';
import { hashToken, newToken } from '../../../common/secrets.ts';
import { newRecordId, type CachedRecord } from '../../../data/cached-records.ts';
import type { Site } from '../../../data/records/site.ts';

type Link = NonNullable<Site['registrationLinks']>[number];

// The LMS's admin is often someone else, who is asked by email.
const LINK_DAYS = 7;
const MAX_LINKS = 20;

export const openLinks = ({ registrationLinks = [] }: Site): Link[] =>
  registrationLinks.filter(({ expiresAt }) => Date.parse(expiresAt) > Date.now());

/** Only the token's hash is stored. */
export async function issueLink(site: CachedRecord<Site>): Promise<{ id: string; token: string; expiresAt: string }> {
  const [id, token] = [newRecordId(), newToken()];
  const expiresAt = new Date(Date.now() + LINK_DAYS * 24 * 3600_000).toISOString();
  await site.update((draft) => {
    const open = openLinks(draft);
    if (open.length >= MAX_LINKS)
      throw new SlipwayError(
        `There are ${String(MAX_LINKS)} unused registration links. Withdraw one first.`,
        'conflict',
      );
    draft.registrationLinks = [...open, { id, tokenHash: hashToken(token), expiresAt }];
  });
  return { id, token, expiresAt };
}

export function requireLink(site: Site, token: string): Link {
  const hash = hashToken(token);
  const link = openLinks(site).find(({ tokenHash }) => tokenHash === hash);
  if (link) return link;
  throw new SlipwayError('This registration link has been used or withdrawn, or is too old.', 'forbidden');
}

export function dropLink(draft: Site, linkId: string): void {
  draft.registrationLinks = openLinks(draft).filter(({ id }) => id !== linkId);
}
