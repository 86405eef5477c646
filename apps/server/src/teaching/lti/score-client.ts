import { z } from 'zod';
import type { Lms } from '#protocol/admin';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { newToken } from '../../common/secrets.ts';
import { timeLimit } from '../../common/time-limit.ts';
import { SCORE_SCOPE } from './claims.ts';
import type { ToolKeys } from './keys.ts';
import { readResponse, type LmsResponse } from './lms-response.ts';
import { scoreMessage, type Delivery } from './score.ts';

const TIMEOUT_MS = 20_000;
const EXPIRY_MARGIN_SECONDS = 30;
// A clock that is further out is more likely a faulty header, and must not get into stored timestamps.
const MAX_CLOCK_OFFSET_MS = 24 * 3600_000;
// A smaller difference may come from the `Date` header's whole seconds, or from a slow answer.
const NOTABLE_OFFSET_MS = 30_000;
const GONE = [404, 410];
const UNPROCESSABLE = 422;

const tokenSchema = z.object({ access_token: z.string().min(1), expires_in: z.coerce.number().catch(0) });

const described = ({ status, reason }: LmsResponse): string =>
  reason === '' ? `status ${String(status)}` : `status ${String(status)}: “${reason}”`;

/** The LMS says that it has no such column. */
export class ColumnMissingError extends SlipwayError {}

/** Posts scores by LTI's Assignment and Grade Services. */
export class ScoreClient {
  readonly #keys: ToolKeys;
  readonly #signal: AbortSignal;
  readonly #tokens = new Map<string, { token: string; until: number }>();
  /** By origin: how far its clock was ahead of ours at its latest answer. */
  readonly #clockOffsetsMs = new Map<string, number>();

  constructor(keys: ToolKeys, signal: AbortSignal) {
    this.#keys = keys;
    this.#signal = signal;
  }

  /** The time at the server of this address, as far as it is known. */
  timeAt(url: string): number {
    return Date.now() + (this.#clockOffsetsMs.get(new URL(url).origin) ?? 0);
  }

  /** Resolves only if the LMS has taken the score. A refusal of its timestamp says nothing of which score it has. */
  async send(lms: Lms, lineItem: string, delivery: Delivery): Promise<void> {
    let response = await this.#postScore(lms, lineItem, delivery);
    // Canvas refuses a submission beyond its own limit on attempts, and still takes the score alone.
    if (response.status === UNPROCESSABLE && delivery.isNewWork)
      response = await this.#postScore(lms, lineItem, { ...delivery, isNewWork: false });
    if (response.status >= 300) {
      const message = `The LMS refused the score, with ${described(response)}.`;
      throw GONE.includes(response.status) ? new ColumnMissingError(message) : new SlipwayError(message);
    }
    if (response.isWebPage)
      throw new SlipwayError('The LMS answered the score with a web page. A log-in page or a proxy may be in the way.');
  }

  async #postScore(lms: Lms, lineItem: string, delivery: Delivery): Promise<LmsResponse> {
    // The address of a line item may have a query, which stays at the end.
    const url = new URL(lineItem);
    url.pathname = url.pathname.replace(/\/?$/, '/scores');
    const token = await this.#token(lms);
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/vnd.ims.lis.v1.score+json' };
    // Canvas refuses work that was submitted in its future.
    const now = this.timeAt(lineItem);
    const tooNew = delivery.submittedAt !== undefined && Date.parse(delivery.submittedAt) > now + NOTABLE_OFFSET_MS;
    const message = scoreMessage(tooNew ? { ...delivery, submittedAt: new Date(now).toISOString() } : delivery);
    const response = await this.#post(url, headers, JSON.stringify(message), token);
    if (response.status === 401) this.#tokens.delete(lms.id);
    return response;
  }

  async #token({ id, clientId, tokenUrl, tokenAudience = tokenUrl }: Lms): Promise<string> {
    const known = this.#tokens.get(id);
    if (known && known.until > Date.now()) return known.token;
    const claims = { iss: clientId, sub: clientId, aud: tokenAudience, jti: newToken() };
    const assertion = await this.#keys.sign(claims, this.timeAt(tokenUrl));
    const form = new URLSearchParams({
      grant_type: 'client_credentials',
      client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
      client_assertion: assertion,
      scope: SCORE_SCOPE,
    });
    const response = await this.#post(new URL(tokenUrl), { accept: 'application/json' }, form, assertion);
    const granted = tokenSchema.safeParse(response.json).data;
    if (!granted) {
      throw new SlipwayError(
        `The LMS gave no access token, with ${described(response)}. ` +
          "Slipway's admin can check the client id, the token audience and the keyset URL.",
      );
    }
    this.#tokens.set(id, {
      token: granted.access_token,
      until: Date.now() + (granted.expires_in - EXPIRY_MARGIN_SECONDS) * 1000,
    });
    return granted.access_token;
  }

  async #post(
    url: URL,
    headers: Record<string, string>,
    body: string | URLSearchParams,
    secret: string,
  ): Promise<LmsResponse> {
    const signal = timeLimit(TIMEOUT_MS, this.#signal);
    try {
      // A redirect would carry the token somewhere else.
      const response = await fetch(url, { method: 'POST', headers, body, redirect: 'manual', signal });
      const offsetMs = Date.parse(response.headers.get('date') ?? '') - Date.now();
      if (Math.abs(offsetMs) <= MAX_CLOCK_OFFSET_MS) this.#clockOffsetsMs.set(url.origin, offsetMs);
      return await readResponse(response, secret);
    } catch (error) {
      throw new SlipwayError(`The LMS cannot be reached (${messageOf((error as Error).cause ?? error)}).`);
    }
  }
}
