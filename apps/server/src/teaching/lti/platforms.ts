import { MAX_DEPLOYMENTS, type Lms, type LmsProduct, type NewLms } from '#protocol/admin';
import { SlipwayError } from '../../common/errors.ts';
import { isLoopback } from '../../common/settings/addresses.ts';
import { newRecordId, type CachedRecord } from '../../data/cached-records.ts';
import type { Site } from '../../data/records/site.ts';
import { LmsError } from './lms-error.ts';

const HOSTED_CANVAS = /^https:\/\/canvas\.(beta\.|test\.)?instructure\.com$/;

// Classes belong to an issuer and a client id. So they stay when the same pair is registered again.

const entryFor = ({ platforms }: Site, lms: Pick<Lms, 'issuer' | 'clientId'>): Lms | undefined =>
  platforms.find(({ issuer, clientId }) => issuer === lms.issuer && clientId === lms.clientId);

function put(site: Site, lms: Lms): void {
  const index = site.platforms.findIndex(({ id }) => id === lms.id);
  site.platforms[index < 0 ? site.platforms.length : index] = lms;
}

/** Registers what the admin has typed. It replaces an entry with the same issuer and client id. */
export async function registerLms(site: CachedRecord<Site>, lms: NewLms): Promise<void> {
  const plain = [lms.authUrl, lms.tokenUrl, lms.jwksUrl]
    .map((url) => new URL(url))
    .find(({ protocol, hostname }) => protocol !== 'https:' && !isLoopback(hostname));
  if (plain) throw new SlipwayError(`LTI needs https, and ${plain.href} is not.`, 'invalid');
  await site.update((draft) => {
    const known = entryFor(draft, lms);
    if (lms.deploymentIds.length === 0 && known?.deploymentIds.length !== 0)
      throw new SlipwayError('Give a deployment id.', 'invalid');
    put(draft, { id: known?.id ?? newRecordId(), ...lms, ...(known?.product && { product: known.product }) });
  });
}

/**
 * Accounts belong to an issuer, and an LMS may serve its users' files below its own address. So a configuration that
 * is found there must not bring new keys for an issuer that is registered. Hosted Canvas serves no such files, and
 * has its keyset at several addresses.
 */
export function requireKnownKeys({ platforms }: Site, { issuer, jwksUrl }: Pick<Lms, 'issuer' | 'jwksUrl'>): void {
  const known = platforms.filter((lms) => lms.issuer === issuer);
  if (known.length === 0 || HOSTED_CANVAS.test(issuer) || known.some((lms) => lms.jwksUrl === jwksUrl)) return;
  throw new LmsError(
    'bad-configuration',
    `${issuer} is registered with another keyset URL. If that has changed, Slipway's admin must edit it first.`,
    'conflict',
  );
}

/** Stores a dynamic registration. An entry that is there already keeps its name and its deployments. */
export function mergeLms(draft: Site, given: Omit<Lms, 'id'>): { lms: Lms; updated: boolean } {
  const known = entryFor(draft, given);
  const deploymentIds = [...new Set([...(known?.deploymentIds ?? []), ...given.deploymentIds])].slice(-MAX_DEPLOYMENTS);
  const lms = { id: newRecordId(), ...known, ...given, name: known?.name ?? given.name, deploymentIds };
  put(draft, lms);
  return { lms, updated: known !== undefined };
}

/**
 * Canvas makes a deployment only after the registration. The first that it signs for this client id is taken, and the
 * admin must add any other. Says whether the LMS has this one now.
 */
export function takeFirstDeployment(site: CachedRecord<Site>, lmsId: string, deploymentId: string): Promise<boolean> {
  return site.update(({ platforms }) => {
    const known = platforms.find(({ id }) => id === lmsId)?.deploymentIds;
    if (known?.length === 0) known.push(deploymentId);
    return known?.includes(deploymentId) ?? false;
  });
}

/** An LMS that was registered by hand is recognised by its authentication URL. */
export function productOf({ product, authUrl }: Lms): LmsProduct | undefined {
  const { pathname } = new URL(authUrl);
  if (pathname.endsWith('/mod/lti/auth.php')) return 'moodle';
  return pathname.startsWith('/api/lti/authorize') ? 'canvas' : product;
}

export async function removeLms(site: CachedRecord<Site>, lmsId: string): Promise<void> {
  await site.update((draft) => (draft.platforms = draft.platforms.filter(({ id }) => id !== lmsId)));
}
