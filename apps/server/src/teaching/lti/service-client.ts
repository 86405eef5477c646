import { z } from 'zod';
import type { Lms } from '#protocol/admin';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { newToken } from '../../common/secrets.ts';
import { timeLimit } from '../../common/time-limit.ts';
import type { ToolKeys } from './keys.ts';
import { LmsError } from './lms-error.ts';
import { readResponse, type LmsResponse } from './lms-response.ts';

const TIMEOUT_MS = 20_000;
const EXPIRY_MARGIN_SECONDS = 30;
// A clock that is further out is more likely a faulty header, and must not get into stored timestamps.
const MAX_CLOCK_OFFSET_MS = 24 * 3600_000;

const tokenSchema = z.object({ access_token: z.string().min(1), expires_in: z.coerce.number().catch(0) });

export const described = ({ status, reason }: LmsResponse): string =>
  reason === '' ? `status ${String(status)}` : `status ${String(status)}: “${reason}”`;

/** The LMS has answered a request for an access token, and has given none. */
export class NoTokenError extends LmsError {
  readonly response: LmsResponse;

  constructor(response: LmsResponse) {
    super(
      'no-token',
      `The LMS gave no access token, with ${described(response)}. ` +
        "Slipway's admin can check the client id, the token audience and the keyset URL.",
    );
    this.response = response;
  }
}

/** Makes requests to one of an LMS's services. Each service has its own token, as an LMS may allow only some. */
export class ServiceClient {
  readonly #keys: ToolKeys;
  readonly #scope: string;
  readonly #signal: AbortSignal;
  readonly #tokens = new Map<string, { token: string; until: number }>();
  /** By origin: how far its clock was ahead of ours at its latest answer. */
  readonly #clockOffsetsMs = new Map<string, number>();

  constructor(keys: ToolKeys, scope: string, signal: AbortSignal) {
    this.#keys = keys;
    this.#scope = scope;
    this.#signal = signal;
  }

  /** The time at the server of this address, as far as it is known. */
  timeAt(url: string): number {
    return Date.now() + (this.#clockOffsetsMs.get(new URL(url).origin) ?? 0);
  }

  async token({ id, clientId, tokenUrl, tokenAudience = tokenUrl }: Lms, signal?: AbortSignal): Promise<string> {
    const known = this.#tokens.get(id);
    if (known && known.until > Date.now()) return known.token;
    const claims = { iss: clientId, sub: clientId, aud: tokenAudience, jti: newToken() };
    const assertion = await this.#keys.sign(claims, this.timeAt(tokenUrl));
    const body = new URLSearchParams({
      grant_type: 'client_credentials',
      client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
      client_assertion: assertion,
      scope: this.#scope,
    });
    const request = { method: 'POST', headers: { accept: 'application/json' }, body, signal };
    const response = await this.request(new URL(tokenUrl), request, (answer) => readResponse(answer, assertion));
    const granted = tokenSchema.safeParse(response.json).data;
    if (!granted) throw new NoTokenError(response);
    this.#tokens.set(id, {
      token: granted.access_token,
      until: Date.now() + (granted.expires_in - EXPIRY_MARGIN_SECONDS) * 1000,
    });
    return granted.access_token;
  }

  /** For a token that the LMS has refused. */
  forgetToken({ id }: Lms): void {
    this.#tokens.delete(id);
  }

  post(url: URL, headers: Record<string, string>, body: string, secret: string): Promise<LmsResponse> {
    return this.request(url, { method: 'POST', headers, body }, (response) => readResponse(response, secret));
  }

  /** The time limit covers `read` too. */
  async request<T>(url: URL, request: RequestInit, read: (response: Response) => Promise<T>): Promise<T> {
    const signal = timeLimit(TIMEOUT_MS, this.#signal, request.signal ?? undefined);
    try {
      // A redirect would carry the token somewhere else.
      const response = await fetch(url, { ...request, redirect: 'manual', signal });
      const offsetMs = Date.parse(response.headers.get('date') ?? '') - Date.now();
      if (Math.abs(offsetMs) <= MAX_CLOCK_OFFSET_MS) this.#clockOffsetsMs.set(url.origin, offsetMs);
      return await read(response);
    } catch (error) {
      if (error instanceof SlipwayError) throw error;
      throw new LmsError('unreachable', `The LMS cannot be reached (${messageOf((error as Error).cause ?? error)}).`);
    }
  }
}
