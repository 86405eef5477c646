import type { LogInMethod } from '#protocol/account';
import { messageOf } from '../common/errors.ts';
import type { Log } from '../common/log.ts';
import { hashToken } from '../common/secrets.ts';
import type { Settings } from '../common/settings/schema.ts';
import type { CachedRecord } from '../data/cached-records.ts';
import type { Account, AccountRepository, StoredSession } from '../data/records/accounts.ts';
import type { Site } from '../data/records/site.ts';
import { sessionOf, type Accounts, type Session } from './accounts.ts';

// A session's use is stored at most this often, so that few requests write. The idle time is extended by as much,
// so a session can expire a little late but never early.
const USE_INTERVAL = { shareOfIdleTime: 1 / 20, maxMs: 3600_000 };
// After a write that failed, as on a full disk.
const RETRY_MS = 60_000;

/** What a cookie's session is now. Times are in milliseconds since 1970. */
export type SessionState =
  | { kind: 'active'; session: Session; expiresAt: number; storeUseAt: number }
  | { kind: 'expired'; key: string; token: string; logInWith: LogInMethod }
  /** It was logged out, or its account was deleted. */
  | { kind: 'unknown' };

interface SessionsOptions {
  accounts: Accounts;
  store: AccountRepository;
  settings: Pick<Settings, 'sessionIdleMinutes' | 'sessionLifetimeMinutes'>;
  log: Log;
}

/** Decides when a log-in session expires. The times are in the account's record, so all servers agree. */
export class Sessions {
  readonly #options: SessionsOptions;
  readonly #undatedSince: string;
  /** By token: when a write of its use began that has not succeeded. */
  readonly #writingSince = new Map<string, number>();

  /** The first start records the time from which sessions that were stored without times are counted. */
  static async open(site: CachedRecord<Site>, options: SessionsOptions): Promise<Sessions> {
    const now = new Date().toISOString();
    const undatedSince =
      site.value.undatedSessionsSince ??
      (await site
        .update((draft) => (draft.undatedSessionsSince ??= now))
        .catch((error: unknown) => {
          options.log.warn(`The start time of older log-in sessions was not saved. ${messageOf(error)}`);
          return now;
        }));
    return new Sessions(options, undatedSince);
  }

  private constructor(options: SessionsOptions, undatedSince: string) {
    this.#options = options;
    this.#undatedSince = undatedSince;
  }

  /** This does not count as use. */
  async find(key: string, token: string): Promise<SessionState> {
    return this.#stateOf(await this.#options.accounts.read(key), key, token);
  }

  /** Notes that the session's owner has done something. If that cannot be stored, the session still works. */
  async use(state: SessionState): Promise<SessionState> {
    const now = Date.now();
    if (state.kind !== 'active' || now < state.storeUseAt) return state;
    const { key, token, learnerId } = state.session;
    const retryMs = Math.min(RETRY_MS, this.#useIntervalMs);
    if (now < (this.#writingSince.get(token) ?? -Infinity) + retryMs) return state;

    this.#writingSince.set(token, now);
    try {
      const account = await this.#options.store.change(key, (stored) => {
        const latest = this.#stateOf(stored, key, token);
        const session = stored && findIn(stored, token);
        if (session && latest.kind === 'active' && now >= latest.storeUseAt)
          session.usedAt = new Date(now).toISOString();
        return stored;
      });
      this.#writingSince.delete(token);
      return this.#stateOf(account, key, token);
    } catch (error) {
      this.#options.log.warn(`The last use of a session was not saved. ${messageOf(error)}`, { learner: learnerId });
      return state;
    }
  }

  get #useIntervalMs(): number {
    const idleMs = this.#options.settings.sessionIdleMinutes * 60_000;
    return Math.min(idleMs * USE_INTERVAL.shareOfIdleTime, USE_INTERVAL.maxMs);
  }

  #stateOf(account: Account | null, key: string, token: string): SessionState {
    const stored = account && findIn(account, token);
    if (!stored) return { kind: 'unknown' };
    const { sessionIdleMinutes, sessionLifetimeMinutes } = this.#options.settings;
    const storeUseAt = Date.parse(stored.usedAt ?? this.#undatedSince) + this.#useIntervalMs;
    const expiresAt = Math.min(
      storeUseAt + sessionIdleMinutes * 60_000,
      Date.parse(stored.startedAt ?? this.#undatedSince) + sessionLifetimeMinutes * 60_000,
    );
    if (Date.now() < expiresAt)
      return { kind: 'active', session: sessionOf(key, token, account), expiresAt, storeUseAt };
    const logInWith = account.fromLms ? 'lms' : account.fromSignOn ? 'sign-on' : 'password';
    return { kind: 'expired', key, token, logInWith };
  }
}

function findIn({ sessions }: Account, token: string): StoredSession | undefined {
  const hash = hashToken(token);
  return sessions.find(({ tokenHash }) => tokenHash === hash);
}
