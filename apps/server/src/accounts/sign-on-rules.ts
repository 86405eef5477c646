import type { Settings } from '../common/settings/schema.ts';

export type Claims = Partial<Record<string, unknown>>;
export type SignOnRules = Pick<
  Settings,
  'oidcEmailDomains' | 'oidcGroups' | 'oidcInstructorGroups' | 'oidcGroupsClaim'
>;

/** `userInfo` is null if the provider was asked for it and did not answer. */
export interface Profile {
  token: Claims;
  userInfo: Claims | null;
}

export type Admission =
  /** `teaches` is undefined if their groups are not known just now. */
  | { kind: 'admitted'; teaches: boolean | undefined }
  /** `reason` is for the person, and `details` for the log. */
  | { kind: 'refused'; reason: string; details: string }
  /** A claim that would decide is missing because the provider did not answer. */
  | { kind: 'unknown' };

const GOOGLE = 'https://accounts.google.com';
const MAX_SHOWN_CHARACTERS = 254;

/** A claim's own name may hold dots, as Auth0's do. Otherwise a dot leads into an object, as in `realm_access.roles`. */
function claimAt(value: unknown, path: string): unknown {
  if (typeof value !== 'object' || value === null) return undefined;
  const fields = Object.entries(value as Claims);
  const found = fields.find(([name]) => name === path);
  if (found) return found[1] ?? undefined;
  return fields
    .filter(([name]) => path.startsWith(`${name}.`))
    .map(([name, inner]) => claimAt(inner, path.slice(name.length + 1)))
    .find((claim) => claim !== undefined);
}

// Some providers write it as text.
const isTrue = (claim: unknown): boolean => claim === true || claim === 'true';
/** Microsoft Entra ID has no `email_verified`, and can send `xms_edov` in its place. */
const verificationIn = (claims: Claims): unknown => claims.email_verified ?? claims.xms_edov;
const describesEmail = (claims: Claims): boolean => claims.email !== undefined && verificationIn(claims) !== undefined;
const usesGroups = (rules: SignOnRules): boolean => rules.oidcGroups.length + rules.oidcInstructorGroups.length > 0;

/** Whether the ID token lacks a claim that the rules need. */
export const needsUserInfo = (rules: SignOnRules, token: Claims): boolean =>
  (rules.oidcEmailDomains.length > 0 && !describesEmail(token)) ||
  (usesGroups(rules) && claimAt(token, rules.oidcGroupsClaim) === undefined);

function checkEmail({ oidcEmailDomains: domains }: SignOnRules, { token, userInfo }: Profile): Admission | undefined {
  if (domains.length === 0) return undefined;
  // The address and its verification must come from one place, or they might be about two addresses.
  const claims = describesEmail(token) ? token : userInfo && (userInfo.email === undefined ? token : userInfo);
  if (!claims) return { kind: 'unknown' };
  const wanted = `This server is for people with a verified email address at ${domains.join(' or ')}.`;
  const refuse = (yours: string, details: string): Admission => ({
    kind: 'refused',
    reason: `${wanted} ${yours}`,
    details,
  });
  const { email } = claims;
  if (typeof email !== 'string') return refuse('The provider gave no address for you.', 'There is no `email` claim.');
  // Only ASCII letters are folded, because some others would become ASCII letters.
  const domain = /^[^@]+@([^@]+)$/.exec(email)?.[1]?.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  if (domain === undefined || !domains.includes(domain))
    return refuse(`You logged in as ${email.slice(0, MAX_SHOWN_CHARACTERS)}.`, 'The email domain is not allowed.');
  if (!isTrue(verificationIn(claims)))
    return refuse('The provider has not verified your address.', 'Neither `email_verified` nor `xms_edov` is true.');
  // Anyone can make a personal Google account with an address that they once had. Only an organisation's has `hd`.
  if (token.iss === GOOGLE && !token.hd && domain !== 'gmail.com')
    return refuse("You logged in with a personal Google account, not your organisation's.", 'There is no `hd` claim.');
  return undefined;
}

/** Entra ID sends a link in place of the groups of someone who is in more than 200. */
const hasOnlyLink = (token: Claims, name: string, claim: unknown): boolean =>
  claim === undefined && claimAt(token._claim_names, name) !== undefined;

function groupRefusal({ oidcGroupsClaim: name }: SignOnRules, token: Claims, claim: unknown): Admission {
  if (hasOnlyLink(token, name, claim)) {
    const reason = 'This server is for the members of certain groups. You are in too many for the provider to list.';
    return { kind: 'refused', reason, details: `The provider sent a link in place of the claim \`${name}\`.` };
  }
  return {
    kind: 'refused',
    reason: 'This server is for the members of certain groups, and the provider does not list you in any of them.',
    details: claim === undefined ? `There is no \`${name}\` claim.` : `The claim \`${name}\` has no allowed group.`,
  };
}

/** Each limit that is set must be met. A group of instructors counts as an allowed group. */
export function admissionOf(rules: SignOnRules, profile: Profile): Admission {
  const { oidcGroups, oidcInstructorGroups, oidcGroupsClaim } = rules;
  const failed = checkEmail(rules, profile);
  if (failed) return failed;
  if (!usesGroups(rules)) return { kind: 'admitted', teaches: false };

  const claim = claimAt(profile.token, oidcGroupsClaim) ?? claimAt(profile.userInfo, oidcGroupsClaim);
  if (claim === undefined && profile.userInfo === null)
    return oidcGroups.length > 0 ? { kind: 'unknown' } : { kind: 'admitted', teaches: undefined };
  // Some providers send a single group without a list around it.
  const groups: unknown[] = [claim].flat();
  const isIn = (wanted: string[]): boolean => wanted.some((group) => groups.includes(group));
  const teaches = isIn(oidcInstructorGroups);
  if (oidcGroups.length > 0 && !teaches && !isIn(oidcGroups)) return groupRefusal(rules, profile.token, claim);
  return { kind: 'admitted', teaches: hasOnlyLink(profile.token, oidcGroupsClaim, claim) ? undefined : teaches };
}
