import type { CachedRecord } from '../../data/cached-records.ts';
import type { Site } from '../../data/records/site.ts';
import { launchIn } from './claims.ts';
import type { Failure, LmsFailures } from './failures.ts';
import type { AdmittedLaunch, Launches } from './launches.ts';
import { LmsError } from './lms-error.ts';
import type { Login, LoginRequest, Logins } from './logins.ts';

interface Dependencies {
  site: CachedRecord<Site>;
  logins: Logins;
  launches: Launches;
  lmsFailures: LmsFailures;
}

/** Takes a launch through its checks, and lists each failure for the admin. Up to the signature, anyone can cause one. */
export class Admissions {
  readonly #dependencies: Dependencies;

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
  }

  begin(request: LoginRequest, launchUrl: string): ReturnType<Logins['begin']> {
    const { site, logins } = this.#dependencies;
    const lms = site.value.platforms.find(({ issuer }) => issuer === request.iss) ?? request.iss;
    return this.#noted({ lms, unverified: true }, () => logins.begin(request, launchUrl));
  }

  /** The caller has seen the login's proof. */
  async admit(login: Login, idToken: string): Promise<AdmittedLaunch> {
    const { logins, launches } = this.#dependencies;
    const { lms } = login;
    const claims = await this.#noted({ lms, unverified: true }, () => logins.finish(login, idToken));
    const launch = await this.#noted({ lms }, () => launchIn(claims));
    return this.#noted({ lms, course: launch.context.title }, async () => {
      await logins.checkDeployment(lms, launch);
      return launches.admit(lms, launch);
    });
  }

  /** The LMS has sent an error in place of a token. Only what looks like an OAuth error code is repeated. */
  refuseWithoutToken({ lms }: Login, code = ''): never {
    const reason = /^[a-z_]{1,40}$/.test(code) ? code : 'no token';
    const message = `The LMS did not sign you in (${reason}). Log in there, and try again.`;
    const error = new LmsError('not-signed-in', message, 'forbidden');
    this.#dependencies.lmsFailures.note({ activity: 'launch', lms, error, unverified: true });
    throw error;
  }

  noteMissingProof({ lms }: Login): void {
    const error = new LmsError('cookies-blocked', "The browser did not keep Slipway's cookie during the launch.");
    this.#dependencies.lmsFailures.note({ activity: 'launch', lms, error, unverified: true });
  }

  async #noted<T>(about: Omit<Failure, 'activity' | 'error'>, work: () => T | Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      this.#dependencies.lmsFailures.note({ activity: 'launch', ...about, error });
      throw error;
    }
  }
}
