import type { Lms } from '#protocol/admin';
import type { LtiStep } from '#protocol/lti';
import type { Peers } from '../../../cluster/peers.ts';
import { newToken } from '../../../common/secrets.ts';
import type { CachedRecord } from '../../../data/cached-records.ts';
import type { Site } from '../../../data/records/site.ts';
import { SCORE_SCOPE } from '../claims.ts';
import type { LmsFailures } from '../failures.ts';
import type { ToolKeys } from '../keys.ts';
import { LmsError } from '../lms-error.ts';
import { mergeLms } from '../platforms.ts';
import { remedyFor } from '../remedies.ts';
import { registerClient } from './client.ts';
import { readConfiguration } from './configuration.ts';
import { dropLink, requireLink } from './links.ts';
import { nextSteps, warningsFor } from './next-steps.ts';
import { askLms } from './requests.ts';

export interface RegistrationDependencies {
  site: CachedRecord<Site>;
  peers: Peers;
  toolKeys: ToolKeys;
  lmsFailures: LmsFailures;
}

export interface RegistrationRequest {
  /** Our own one-time token. */
  link: string;
  configurationUrl: URL;
  /** The LMS's token, which it may leave out. */
  token: string | undefined;
  /** Where the LMS finds Slipway. */
  origin: string;
}

type Registered = Extract<LtiStep, { step: 'registered' }>;

/** LTI Dynamic Registration. */
export class Registrations {
  readonly #dependencies: RegistrationDependencies;

  constructor(dependencies: RegistrationDependencies) {
    this.#dependencies = dependencies;
  }

  /** The link is used up in the same write that stores the LMS, so it outlasts any failure. */
  async register({ link, configurationUrl, token, origin }: RegistrationRequest): Promise<Registered> {
    const { site, peers, lmsFailures } = this.#dependencies;
    const { id } = requireLink(site.value, link);
    const { lms, updated, grant } = await peers.exclusively(`registration ${id}`, async () => {
      requireLink(site.value, link);
      try {
        const grant = await registerClient(await readConfiguration(configurationUrl, token, origin), token, origin);
        return await site.update((draft) => {
          // The admin may have withdrawn it meanwhile.
          dropLink(draft, requireLink(draft, link).id);
          return { ...mergeLms(draft, grant.lms), grant };
        });
      } catch (error) {
        lmsFailures.note({ activity: 'registration', lms: configurationUrl.origin, error });
        throw error;
      }
    });
    const warnings = warningsFor(grant);
    if (lms.product === 'moodle' && grant.scores) warnings.push(...(await this.#tryToken(lms, origin)));
    return { step: 'registered', name: lms.name, updated, warnings, steps: nextSteps(lms, updated) };
  }

  /**
   * Moodle gives tokens to a tool that is not active yet. That shows now whether it can read our keyset. Otherwise an
   * instructor would be the first to find out, from an error page of Moodle's that Slipway never sees.
   */
  async #tryToken(lms: Lms, origin: string): Promise<string[]> {
    const { toolKeys, lmsFailures } = this.#dependencies;
    const { clientId, tokenUrl } = lms;
    const assertion = await toolKeys.sign({ iss: clientId, sub: clientId, aud: tokenUrl, jti: newToken() });
    const body = new URLSearchParams({
      grant_type: 'client_credentials',
      client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
      client_assertion: assertion,
      scope: SCORE_SCOPE,
    });
    try {
      const { status, reason } = await askLms(tokenUrl, { method: 'POST', body }, assertion);
      if (status === 200) return [];
      throw new LmsError(
        'no-token',
        `Moodle gave no access token in a test, with status ${String(status)}: “${reason}”. ` +
          `It probably cannot read ${origin}/lti/jwks. Until it can, adding an activity and sending grades will fail.`,
      );
    } catch (error) {
      if (!(error instanceof LmsError)) throw error;
      lmsFailures.note({ activity: 'registration', lms, error });
      return [
        `${error.message} ${remedyFor({ activity: 'registration', problem: error.problem, cause: error.message }, 'moodle')}`,
      ];
    }
  }
}
