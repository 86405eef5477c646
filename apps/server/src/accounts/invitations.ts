import type { Role } from '#protocol/account';
import { SlipwayError } from '../common/errors.ts';
import { hashToken, newToken } from '../common/secrets.ts';
import type { CachedRecord } from '../data/cached-records.ts';
import type { Site } from '../data/records/site.ts';
import type { Accounts, Session } from './accounts.ts';

const VALID_MS = 7 * 24 * 3600 * 1000;
const RANK: Record<Role, number> = { learner: 0, instructor: 1, admin: 2 };

export const atLeast = (role: Role | undefined, needed: Role): boolean => RANK[role ?? 'learner'] >= RANK[needed];

const current = ({ invitations }: Site): Site['invitations'] =>
  invitations.filter(({ expiresAt }) => Date.parse(expiresAt) > Date.now());

function find(site: Site, token: string): Site['invitations'][number] {
  const invitation = current(site).find(({ tokenHash }) => tokenHash === hashToken(token));
  if (invitation) return invitation;
  throw new SlipwayError('This link has been used, or has run out. Ask whoever sent it for a new one.', 'not-found');
}

/** One-time links that give an account a role. */
export class Invitations {
  readonly #site: CachedRecord<Site>;
  readonly #accounts: Accounts;

  constructor(site: CachedRecord<Site>, accounts: Accounts) {
    this.#site = site;
    this.#accounts = accounts;
  }

  /** The token that makes the admin, if there is none. It replaces the one from the last start, unless it is `alongside`. */
  async forFirstAdmin(alongside: boolean): Promise<string | undefined> {
    const accounts = await this.#accounts.all();
    return accounts.some(({ account }) => account.role === 'admin') ? undefined : this.issue('admin', true, alongside);
  }

  async issue(role: Role, first = false, alongside = false): Promise<string> {
    const token = newToken();
    const expiresAt = new Date(Date.now() + VALID_MS).toISOString();
    await this.#site.update((site) => {
      const others = current(site).filter((other) => alongside || !other.first);
      site.invitations = [...others, { tokenHash: hashToken(token), role, expiresAt, first }];
    });
    return token;
  }

  roleFor(token: string): Role {
    return find(this.#site.value, token).role;
  }

  /** The link is used up first, so that two people who race cannot both have it. Nobody loses a higher role. */
  async accept(token: string, session: Session): Promise<Role> {
    const { role } = await this.#site.update((site) => {
      const invitation = find(site, token);
      site.invitations = site.invitations.filter((other) => other !== invitation && !(invitation.first && other.first));
      return invitation;
    });
    const given = atLeast(session.role, role) ? session.role : role;
    // A link for a lower role must not make permanent the role that a group has given.
    await this.#accounts.change(session.key, { ...(given === role && { role }), needsCode: false });
    return given;
  }
}
