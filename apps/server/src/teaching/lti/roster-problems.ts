import { messageOf } from '../../common/errors.ts';
import type { RosterProblem } from '../../data/records/lms-roster.ts';
import { LmsError, type LmsProblem } from './lms-error.ts';
import type { LmsResponse } from './lms-response.ts';
import { described, NoTokenError } from './service-client.ts';

// Why an LMS's class list was not read, and what its teacher can do about that.

const ALLOW_SERVICE = "Ask the LMS's admin to allow Slipway to use Names and Roles in this course.";
const TRY_LATER = "Try again later. If it goes on, tell Slipway's admin.";
export const TELL_LMS_ADMIN = "Show this message to the LMS's admin.";

/** A reading that has failed. It has changed nothing. */
export class RosterError extends LmsError {
  readonly remedy: string;

  constructor(cause: string, remedy: string, problem: LmsProblem = 'refused') {
    super(problem, cause);
    this.remedy = remedy;
  }
}

export function refusal(response: LmsResponse): RosterError {
  const { status } = response;
  const cause = `The LMS did not give its list, with ${described(response)}.`;
  if (status === 401 || status === 403) return new RosterError(cause, ALLOW_SERVICE, 'not-allowed');
  if (status === 404 || status === 410) {
    return new RosterError(
      cause,
      "Open one of Slipway's links in the course, as a teacher. If the course has ended, archive this class.",
    );
  }
  if (status < 400) {
    return new RosterError(
      `The LMS answered with a redirect (status ${String(status)}), which Slipway does not follow.`,
      `A log-in page or a proxy may be in the way. ${TELL_LMS_ADMIN}`,
      'web-page',
    );
  }
  return new RosterError(cause, TRY_LATER);
}

export function problemOf(error: unknown): RosterProblem {
  if (error instanceof RosterError) return { cause: error.message, remedy: error.remedy };
  if (!(error instanceof NoTokenError)) return { cause: messageOf(error), remedy: TRY_LATER };
  const cause = `The LMS gave no access token for its list, with ${described(error.response)}.`;
  if (error.response.status >= 500) return { cause, remedy: TRY_LATER };
  if (/scope/i.test(error.response.reason)) return { cause, remedy: ALLOW_SERVICE };
  return { cause, remedy: "Ask Slipway's admin to check the client id, the token audience and the keyset URL." };
}
