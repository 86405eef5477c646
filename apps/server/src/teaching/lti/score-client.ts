import type { Lms } from '#protocol/admin';
import { SCORE_SCOPE } from './claims.ts';
import type { ToolKeys } from './keys.ts';
import { LmsError } from './lms-error.ts';
import type { LmsResponse } from './lms-response.ts';
import { scoreMessage, type Delivery } from './score.ts';
import { described, ServiceClient } from './service-client.ts';

// A smaller difference may come from the `Date` header's whole seconds, or from a slow answer.
const NOTABLE_OFFSET_MS = 30_000;
const NOT_ALLOWED = [401, 403];
const GONE = [404, 410];
const UNPROCESSABLE = 422;

/** Posts scores by LTI's Assignment and Grade Services. */
export class ScoreClient {
  readonly #service: ServiceClient;

  constructor(keys: ToolKeys, signal: AbortSignal) {
    this.#service = new ServiceClient(keys, SCORE_SCOPE, signal);
  }

  /** The time at the server of this address, as far as it is known. */
  timeAt(url: string): number {
    return this.#service.timeAt(url);
  }

  /** Resolves only if the LMS has taken the score. A refusal of its timestamp says nothing of which score it has. */
  async send(lms: Lms, lineItem: string, delivery: Delivery): Promise<void> {
    let response = await this.#postScore(lms, lineItem, delivery);
    // Canvas refuses a submission beyond its own limit on attempts, and still takes the score alone.
    if (response.status === UNPROCESSABLE && delivery.isNewWork)
      response = await this.#postScore(lms, lineItem, { ...delivery, isNewWork: false });
    if (response.status >= 300) {
      const message = `The LMS refused the score, with ${described(response)}.`;
      if (GONE.includes(response.status)) throw new LmsError('column-missing', message);
      throw new LmsError(NOT_ALLOWED.includes(response.status) ? 'not-allowed' : 'refused', message);
    }
    if (response.isWebPage)
      throw new LmsError(
        'web-page',
        'The LMS answered the score with a web page. A log-in page or a proxy may be in the way.',
      );
  }

  async #postScore(lms: Lms, lineItem: string, delivery: Delivery): Promise<LmsResponse> {
    // The address of a line item may have a query, which stays at the end.
    const url = new URL(lineItem);
    url.pathname = url.pathname.replace(/\/?$/, '/scores');
    const token = await this.#service.token(lms);
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/vnd.ims.lis.v1.score+json' };
    // Canvas refuses work that was submitted in its future.
    const now = this.timeAt(lineItem);
    const tooNew = delivery.submittedAt !== undefined && Date.parse(delivery.submittedAt) > now + NOTABLE_OFFSET_MS;
    const message = scoreMessage(tooNew ? { ...delivery, submittedAt: new Date(now).toISOString() } : delivery);
    const response = await this.#service.post(url, headers, JSON.stringify(message), token);
    if (response.status === 401) this.#service.forgetToken(lms);
    return response;
  }
}
