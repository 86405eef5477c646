import { error } from '@sveltejs/kit';
import createClient from 'openapi-fetch';
import type { Expiry } from '#protocol/account';
import { userActivityHeaders } from './account/user-activity';
import type { Answer, Input, Method, Route } from './api-routes';
import { connection, isGatewayFailure, UNREACHABLE } from './connection/connection.svelte';
import { learner } from './learner.svelte';

export class ApiError extends Error {
  /** 0 when the server could not be reached. */
  readonly status: number;

  constructor(message: string, status: number) {
    super(message);
    this.status = status;
  }
}

export function messageOf(problem: unknown): string {
  return problem instanceof Error ? problem.message : String(problem);
}

/** An `Input` of any route. The exported functions check it against their route. */
interface AnyInput {
  path?: Record<string, unknown>;
  query?: Record<string, unknown>;
  body?: unknown;
}

interface AnyOperation {
  parameters: Omit<AnyInput, 'body'>;
  requestBody?: { content: { '*/*': unknown } };
  responses: { 200: { content: { '*/*': unknown } } };
}

const client = createClient<Record<string, Record<Lowercase<Method>, AnyOperation>>>({
  bodySerializer: (body: unknown) => (body instanceof Blob ? body : JSON.stringify(body)),
});

const SESSION_ROUTE = '/api/session' satisfies Route<'POST'>;
let session: Promise<unknown> | undefined;

/** Makes sure of the learner's cookie, once for each load of the site. */
function signedIn(): Promise<unknown> {
  return (session ??= send('POST', SESSION_ROUTE)
    .then(async (response) => {
      learner.name = (await answerOf<'POST', typeof SESSION_ROUTE>(response)).name;
    })
    .catch((problem: unknown) => {
      session = undefined;
      throw problem;
    }));
}

function unreachable(): never {
  connection.check();
  throw new ApiError(UNREACHABLE, 0);
}

async function throwIfRefused(response: Response): Promise<Response> {
  if (response.ok) {
    connection.heard();
    return response;
  }
  const refusal = (await response.json().catch(() => ({}))) as { error?: string } & Expiry;
  if (refusal.expired) learner.expired ??= refusal.expired;
  else if (response.status === 401) session = undefined;
  if (refusal.error === undefined && isGatewayFailure(response.status)) unreachable();
  throw new ApiError(refusal.error ?? `The server answered ${String(response.status)}. Try again.`, response.status);
}

async function send(method: Method, route: string, { body, ...params }: AnyInput = {}): Promise<Response> {
  const waiting = new AbortController();
  const { response } = await client[method](route, {
    params,
    body,
    headers: {
      ...(body instanceof Blob ? { 'content-type': 'application/octet-stream' } : {}),
      ...userActivityHeaders(),
    },
    signal: waiting.signal,
    // Leaves the body unread, since it may be a download.
    parseAs: 'stream',
    fetch: (outgoing) => {
      // A change is never given up: a server that hangs may yet make it, and a second try would then make it twice.
      const stopWatching = connection.on('unanswered', () => {
        if (method === 'GET' || route === SESSION_ROUTE) waiting.abort();
      });
      return fetch(outgoing).catch(unreachable).finally(stopWatching).then(throwIfRefused);
    },
  });
  return response;
}

async function answerOf<M extends Method, R extends Route<M>>(response: Response): Promise<Answer<M, R>> {
  return (response.status === 204 ? undefined : await response.json()) as Answer<M, R>;
}

/** For an answer that is not JSON, or is to be saved as a file. */
export function request<M extends Method, R extends Route<M>>(
  method: M,
  route: R,
  ...input: Input<M, R>
): Promise<Response>;
export async function request(method: Method, route: string, input?: AnyInput): Promise<Response> {
  await signedIn();
  return send(method, route, input);
}

/** Calls a route, written as in the OpenAPI document: `api('GET', '/api/lessons/{id}', { path: { id } })`. */
export async function api<M extends Method, R extends Route<M>>(
  method: M,
  route: R,
  ...input: Input<M, R>
): Promise<Answer<M, R>> {
  return answerOf<M, R>(await request(method, route, ...input));
}

/** For a page's `load`: a refusal becomes the error page. */
export async function loadOrFail<M extends Method, R extends Route<M>>(
  method: M,
  route: R,
  ...input: Input<M, R>
): Promise<Answer<M, R>> {
  try {
    return await api(method, route, ...input);
  } catch (problem) {
    error(problem instanceof ApiError && problem.status > 0 ? problem.status : 503, messageOf(problem));
  }
}
