import type { Peers } from '../cluster/peers.ts';
import { SlipwayError } from '../common/errors.ts';
import {
  hashPassword,
  hashRecoveryCode,
  hashToken,
  newRecoveryCode,
  newToken,
  passwordMatches,
} from '../common/secrets.ts';
import { accountKey, type Account, type AccountRepository } from '../data/records/accounts.ts';
import { newLearnerId } from '../data/records/learners.ts';
import { withGroupRole } from './group-role.ts';
import { GuessLimit } from './guess-limit.ts';

/** One signed-in browser. Its cookie holds `key` and `token`. */
export interface Session extends Pick<Account, 'name' | 'learnerId' | 'role' | 'needsCode' | 'fromLms' | 'fromSignOn'> {
  key: string;
  token: string;
}

/** Whoever is making a request. A guest has no session. */
export interface Requester {
  learnerId: string;
  session: Session | undefined;
}

export interface ProviderIdentity {
  issuer: string;
  subject: string;
  /** Undefined if the provider gave none this time. */
  name: string | undefined;
}

export function sessionOf(key: string, token: string, account: Account): Session {
  const { name, learnerId, role, needsCode, fromLms, fromSignOn } = account;
  return { key, token, name, learnerId, role, needsCode, fromLms, fromSignOn };
}

function newAccount(name: string): Account {
  return {
    name,
    learnerId: newLearnerId(),
    createdAt: new Date().toISOString(),
    passwordHash: '',
    recoveryCodeHash: '',
    sessions: [],
    role: 'learner',
    needsCode: false,
    fromLms: false,
    fromSignOn: false,
  };
}

const MIN_PASSWORD_CHARACTERS = 8;
// Beyond this the oldest browser is signed out.
const MAX_SESSIONS = 20;

function checkedName(given: string): string {
  const name = given.trim().normalize('NFKC');
  if (/^[\p{L}\p{N}][\p{L}\p{M}\p{N} .@_+'-]{1,63}$/u.test(name)) return name;
  throw new SlipwayError(
    "A name has 2 to 64 characters: letters, digits, spaces and . @ _ + ' - and it starts with a letter or digit.",
    'invalid',
  );
}

function hashNewPassword(password: string): Promise<string> {
  if (password.length >= MIN_PASSWORD_CHARACTERS) return hashPassword(password);
  throw new SlipwayError(
    `A password needs at least ${String(MIN_PASSWORD_CHARACTERS)} characters. A few words make a good one.`,
    'invalid',
  );
}

/** The id is hashed first, because it is case-sensitive. No name has a colon. */
const outsideKey = (source: 'lms' | 'sso', issuer: string, id: string): string =>
  accountKey(`${source}:${hashToken(JSON.stringify([issuer, id]))}`);

const wrong = (what: string): SlipwayError => new SlipwayError(`That ${what} is not right.`, 'forbidden');

/** Optional accounts. Slipway sends no mail, so a forgotten password is reset with a recovery code. */
export class Accounts {
  readonly #store: AccountRepository;
  readonly #guesses: GuessLimit;
  readonly #names = new Map<string, string>();
  #namesRead: Promise<void> | undefined;

  constructor(store: AccountRepository, peers: Peers) {
    this.#guesses = new GuessLimit(peers);
    this.#store = store;
  }

  async read(key: string): Promise<Account | null> {
    const account = await this.#store.read(key);
    // Another server may have made it.
    if (account) this.#names.set(account.learnerId, account.name);
    return account;
  }

  /** A file that cannot be read is left out. It is reported to whoever tries to log in to it. */
  async all(): Promise<{ key: string; account: Account }[]> {
    const found = [];
    for (const key of await this.#store.keys()) {
      const account = await this.#store.read(key).catch(() => null);
      if (account) found.push({ key, account });
    }
    return found;
  }

  /** Read from disk once, since a page asks for this every few seconds. */
  async namesByLearner(): Promise<ReadonlyMap<string, string>> {
    await (this.#namesRead ??= this.all().then((all) => {
      for (const { account } of all) this.#names.set(account.learnerId, account.name);
    }));
    return this.#names;
  }

  change(key: string, { role, needsCode }: Partial<Pick<Account, 'role' | 'needsCode'>>): Promise<Account> {
    return this.#store.change(key, (account) => {
      if (!account) throw new SlipwayError('There is no such account.', 'not-found');
      const given = role ?? account.role;
      // A role that someone has chosen no longer depends on a group.
      if (role) delete account.roleFromGroup;
      return { ...account, role: given, needsCode: given === 'learner' && (needsCode ?? account.needsCode) };
    });
  }

  /** Signs in someone whom an LMS vouches for. They are known by its id for them, never by name or email. */
  enterFromLms(issuer: string, userId: string, name: string, instructor: boolean): Promise<Session> {
    return this.#startSession(outsideKey('lms', issuer, userId), (existing) => {
      const account = existing ?? newAccount(name);
      const role = instructor && account.role === 'learner' ? 'instructor' : account.role;
      return { ...account, name, role, fromLms: true };
    });
  }

  /** Undefined if that LMS has never sent them. */
  async learnerIdFromLms(issuer: string, userId: string): Promise<string | undefined> {
    return (await this.#store.read(outsideKey('lms', issuer, userId)))?.learnerId;
  }

  /** Signs in someone whom the single sign-on provider vouches for. `demoted` is true if that ends their role. */
  async enterFromProvider(
    { issuer, subject, name }: ProviderIdentity,
    inInstructorGroup?: boolean,
  ): Promise<Session & { demoted: boolean }> {
    let demoted = false;
    const session = await this.#startSession(outsideKey('sso', issuer, subject), (existing) => {
      const account = withGroupRole(existing ?? newAccount('Learner'), inInstructorGroup);
      demoted = existing?.role === 'instructor' && account.role === 'learner';
      return { ...account, name: name ?? account.name, fromSignOn: true };
    });
    return { ...session, demoted };
  }

  /** For someone whom the sign-on rules refuse. If they have an account, it is logged out everywhere, and kept. */
  async shutOut({ issuer, subject }: ProviderIdentity): Promise<{ learnerId: string; demoted: boolean } | undefined> {
    let demoted = false;
    const account = await this.#store.change(outsideKey('sso', issuer, subject), (existing) => {
      demoted = existing?.roleFromGroup === true;
      return existing && { ...withGroupRole(existing, false), sessions: [] };
    });
    return account ? { learnerId: account.learnerId, demoted } : undefined;
  }

  async signUp(
    givenName: string,
    password: string,
    needsCode = false,
  ): Promise<{ session: Session; recoveryCode: string }> {
    const name = checkedName(givenName);
    const passwordHash = await hashNewPassword(password);
    const recoveryCode = newRecoveryCode();
    const session = await this.#startSession(accountKey(name), (existing) => {
      if (existing) throw new SlipwayError('That name is taken. Choose another, or log in.', 'conflict');
      return { ...newAccount(name), passwordHash, recoveryCodeHash: hashRecoveryCode(recoveryCode), needsCode };
    });
    return { session, recoveryCode };
  }

  async logIn(name: string, password: string, address: string): Promise<Session> {
    const key = accountKey(name);
    return this.#startSession(key, await this.#verify(key, password, address, 'name or password'));
  }

  async logOut({ key, token }: Pick<Session, 'key' | 'token'>): Promise<void> {
    await this.#store.change(
      key,
      (account) =>
        account && { ...account, sessions: account.sessions.filter(({ tokenHash }) => tokenHash !== hashToken(token)) },
    );
  }

  /** Signs every other browser out. */
  async changePassword({ key }: Session, password: string, newPassword: string, address: string): Promise<Session> {
    const verified = await this.#verify(key, password, address, 'password');
    const passwordHash = await hashNewPassword(newPassword);
    return this.#startSession(key, (account) => ({ ...verified(account), passwordHash, sessions: [] }));
  }

  /** Uses up the code, gives a new one, and signs every other browser out. */
  async resetPassword(
    name: string,
    code: string,
    newPassword: string,
    address: string,
  ): Promise<{ session: Session; recoveryCode: string }> {
    const key = accountKey(name);
    const passwordHash = await hashNewPassword(newPassword);
    const recoveryCode = newRecoveryCode();
    // Counted apart from passwords, since whoever needs this has often just used up their guesses.
    const session = await this.#guesses.attempt(`recovery ${key}`, address, () =>
      this.#startSession(key, (account) => {
        if (account?.recoveryCodeHash !== hashRecoveryCode(code)) throw wrong('name or recovery code');
        return { ...account, passwordHash, recoveryCodeHash: hashRecoveryCode(recoveryCode), sessions: [] };
      }),
    );
    return { session, recoveryCode };
  }

  /** For whoever runs the server, when a learner has lost both password and code. */
  async issueRecoveryCode(name: string): Promise<string> {
    const code = newRecoveryCode();
    await this.#store.change(accountKey(name), (account) => {
      if (!account)
        throw new SlipwayError(
          `No account is named ${JSON.stringify(name)}. Check the spelling, and --data-dir or --database-url.`,
          'not-found',
        );
      return { ...account, recoveryCodeHash: hashRecoveryCode(code) };
    });
    return code;
  }

  /** `removeData` runs first, so that a failure there leaves an account with which to try again. */
  async remove(
    { key, fromLms, fromSignOn }: Session,
    password: string,
    address: string,
    removeData: () => Promise<void>,
  ): Promise<void> {
    if (!fromLms && !fromSignOn) await this.#verify(key, password, address, 'password');
    await removeData();
    await this.#store.change(key, () => null);
  }

  /** Returns a check for the write that follows, in case the password changed while it was being hashed. */
  #verify(key: string, password: string, address: string, what: string): Promise<(account: Account | null) => Account> {
    return this.#guesses.attempt(key, address, async () => {
      const hash = (await this.#store.read(key))?.passwordHash;
      if (!(await passwordMatches(password, hash))) throw wrong(what);
      return (account) => {
        if (!account || account.passwordHash !== hash) throw wrong(what);
        return account;
      };
    });
  }

  async #startSession(key: string, change: (account: Account | null) => Account): Promise<Session> {
    const token = newToken();
    const stored = await this.#store.change(key, (existing) => {
      const account = change(existing);
      const now = new Date().toISOString();
      const session = { tokenHash: hashToken(token), startedAt: now, usedAt: now };
      return { ...account, sessions: [...account.sessions, session].slice(-MAX_SESSIONS) };
    });
    this.#names.set(stored.learnerId, stored.name);
    return sessionOf(key, token, stored);
  }
}
