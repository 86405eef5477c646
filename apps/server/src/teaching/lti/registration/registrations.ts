import type { Lms } from '#protocol/admin';
import type { LtiStep } from '#protocol/lti';
import type { Peers } from '../../../cluster/peers.ts';
import { messageOf } from '../../../common/errors.ts';
import { timeLimit } from '../../../common/time-limit.ts';
import type { CachedRecord } from '../../../data/cached-records.ts';
import type { Site } from '../../../data/records/site.ts';
import { SCORE_SCOPE } from '../claims.ts';
import type { LmsFailures } from '../failures.ts';
import type { ToolKeys } from '../keys.ts';
import { LmsError } from '../lms-error.ts';
import { mergeLms, requireKnownKeys } from '../platforms.ts';
import { remedyFor } from '../remedies.ts';
import { described, NoTokenError, ServiceClient } from '../service-client.ts';
import { registerClient } from './client.ts';
import { readConfiguration } from './configuration.ts';
import { dropLink, requireLink } from './links.ts';
import { nextSteps, warningsFor } from './next-steps.ts';
import { TIMEOUT_MS } from './requests.ts';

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
        const configuration = await readConfiguration(configurationUrl, token, origin);
        requireKnownKeys(site.value, configuration);
        const grant = await registerClient(configuration, token, origin);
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
    try {
      await new ServiceClient(toolKeys, SCORE_SCOPE, timeLimit(TIMEOUT_MS)).token(lms);
      return [];
    } catch (refusal) {
      const cause =
        refusal instanceof NoTokenError
          ? `Moodle refused a test request, with ${described(refusal.response)}. It probably cannot read ${origin}/lti/jwks.`
          : `A test request failed. ${messageOf(refusal)}`;
      const problem = refusal instanceof LmsError ? refusal.problem : 'unreachable';
      lmsFailures.note({ activity: 'registration', lms, error: new LmsError(problem, cause) });
      const remedy = remedyFor({ activity: 'registration', problem, cause }, 'moodle');
      return [`Adding an activity and sending grades will not work yet. ${cause}\n${remedy}`];
    }
  }
}
