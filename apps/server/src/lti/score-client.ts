import { z } from 'zod';
import { newToken } from '../accounts/secrets.ts';
import { messageOf, SlipwayError } from '../errors.ts';
import { timeLimit } from '../limits/time-limit.ts';
import type { Lms } from '../wire/admin.ts';
import { SCORE_SCOPE } from './claims.ts';
import type { ToolKeys } from './keys.ts';

export interface Score {
  userId: string;
  /** Left out, it clears the score. */
  scoreGiven: number | undefined;
  scoreMaximum: number;
  timestamp: string;
  activityProgress: 'Initialized' | 'InProgress' | 'Completed';
  gradingProgress: 'NotReady' | 'FullyGraded';
}

const TIMEOUT_MS = 20_000;
const EXPIRY_MARGIN_SECONDS = 30;
// The LMS has a later score than this one.
const SUPERSEDED = 409;
const GONE = [404, 410];

const tokenSchema = z.object({ access_token: z.string(), expires_in: z.coerce.number().catch(0) });

/** Posts scores by LTI's Assignment and Grade Services. */
export class ScoreClient {
  readonly #keys: ToolKeys;
  readonly #signal: AbortSignal;
  readonly #tokens = new Map<string, { token: string; until: number }>();

  constructor(keys: ToolKeys, signal: AbortSignal) {
    this.#keys = keys;
    this.#signal = signal;
  }

  /** A column that has been deleted does not matter, so long as another takes the score. */
  async send(lms: Lms, lineItems: string[], score: Score): Promise<void> {
    const statuses: number[] = [];
    for (const lineItem of lineItems) statuses.push(await this.#sendOne(lms, lineItem, score));
    const present = statuses.filter((status) => !GONE.includes(status));
    const refusal = (present.length > 0 ? present : statuses).find((status) => status >= 300 && status !== SUPERSEDED);
    if (refusal) throw new SlipwayError(`The LMS refused the score, with status ${String(refusal)}.`);
  }

  async #sendOne(lms: Lms, lineItem: string, score: Score): Promise<number> {
    // The address of a line item may have a query, which stays at the end.
    const url = new URL(lineItem);
    url.pathname = url.pathname.replace(/\/?$/, '/scores');
    const headers = {
      authorization: `Bearer ${await this.#token(lms)}`,
      'content-type': 'application/vnd.ims.lis.v1.score+json',
    };
    const { status } = await this.#post(url, headers, JSON.stringify(score));
    if (status === 401) this.#tokens.delete(lms.id);
    return status;
  }

  async #token({ id, clientId, tokenUrl }: Lms): Promise<string> {
    const known = this.#tokens.get(id);
    if (known && known.until > Date.now()) return known.token;
    const form = new URLSearchParams({
      grant_type: 'client_credentials',
      client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
      client_assertion: await this.#keys.sign({ iss: clientId, sub: clientId, aud: tokenUrl, jti: newToken() }),
      scope: SCORE_SCOPE,
    });
    const response = await this.#post(tokenUrl, { accept: 'application/json' }, form);
    const granted = tokenSchema.safeParse(response.json).data;
    if (!granted) {
      throw new SlipwayError(
        `The LMS gave no access token, with status ${String(response.status)}. Check the client id and the keyset URL.`,
      );
    }
    this.#tokens.set(id, {
      token: granted.access_token,
      until: Date.now() + (granted.expires_in - EXPIRY_MARGIN_SECONDS) * 1000,
    });
    return granted.access_token;
  }

  async #post(
    url: URL | string,
    headers: Record<string, string>,
    body: string | URLSearchParams,
  ): Promise<{ status: number; json: unknown }> {
    const signal = timeLimit(TIMEOUT_MS, this.#signal);
    try {
      // A redirect would carry the token somewhere else.
      const response = await fetch(url, { method: 'POST', headers, body, redirect: 'manual', signal });
      return { status: response.status, json: await response.json().catch(() => undefined) };
    } catch (error) {
      throw new SlipwayError(`The LMS cannot be reached (${messageOf((error as Error).cause ?? error)}).`);
    }
  }
}
