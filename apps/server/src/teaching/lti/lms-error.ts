import { SlipwayError, type ErrorKind } from '../../common/errors.ts';

/** What went wrong between Slipway and an LMS. Each has its remedy in remedies.ts. */
export type LmsProblem =
  // Launches
  | 'unknown-lms'
  | 'ambiguous-lms'
  | 'unknown-deployment'
  | 'not-signed-in'
  | 'cookies-blocked'
  | 'keys-unreadable'
  | 'bad-signature'
  | 'clock'
  | 'wrong-token'
  | 'missing-claim'
  | 'no-role'
  | 'assignment-missing'
  // Requests to the LMS
  | 'unreachable'
  | 'web-page'
  | 'no-token'
  | 'not-allowed'
  | 'refused'
  | 'lms-removed'
  | 'column-missing'
  | 'column-shared'
  // Registration
  | 'bad-configuration'
  | 'needs-https'
  | 'registration-refused';

/** Its message is the cause. It must hold no token, since the admin's page shows it. */
export class LmsError extends SlipwayError {
  readonly problem: LmsProblem;

  constructor(problem: LmsProblem, message: string, kind?: ErrorKind) {
    super(message, kind);
    this.problem = problem;
  }
}
