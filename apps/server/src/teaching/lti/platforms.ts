import type { NewLms } from '#protocol/admin';
import { SlipwayError } from '../../common/errors.ts';
import { isLoopback } from '../../common/settings/addresses.ts';
import { newRecordId, type CachedRecord } from '../../data/cached-records.ts';
import type { Site } from '../../data/records/site.ts';

/** Registering the same issuer and client again replaces the entry, and its classes stay with it. */
export async function registerLms(site: CachedRecord<Site>, lms: NewLms): Promise<void> {
  const plain = [lms.authUrl, lms.tokenUrl, lms.jwksUrl]
    .map((url) => new URL(url))
    .find(({ protocol, hostname }) => protocol !== 'https:' && !isLoopback(hostname));
  if (plain) throw new SlipwayError(`LTI needs https, and ${plain.href} is not.`, 'invalid');
  await site.update((draft) => {
    const others = draft.platforms.filter(({ issuer, clientId }) => issuer !== lms.issuer || clientId !== lms.clientId);
    draft.platforms = [...others, { id: newRecordId(), ...lms }];
  });
}

export async function removeLms(site: CachedRecord<Site>, lmsId: string): Promise<void> {
  await site.update((draft) => (draft.platforms = draft.platforms.filter(({ id }) => id !== lmsId)));
}
