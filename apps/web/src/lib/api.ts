import { error } from '@sveltejs/kit';
import type { Expiry, Identity } from '#protocol/account';
import { userActivityHeaders } from './account/user-activity';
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

const SESSION_PATH = '/api/session';
let session: Promise<unknown> | undefined;

/** Makes sure of the learner's cookie, once for each load of the site. */
function signedIn(): Promise<unknown> {
  return (session ??= send('POST', SESSION_PATH)
    .then(async (response) => {
      learner.name = ((await response.json()) as Identity).name;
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

async function send(method: string, path: string, body?: unknown): Promise<Response> {
  const content =
    body === undefined
      ? {}
      : body instanceof Blob
        ? { body, headers: { 'content-type': 'application/octet-stream' } }
        : { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
  const waiting = new AbortController();
  // A change is never given up: a server that hangs may yet make it, and a second try would then make it twice.
  const stopWatching = connection.on('unanswered', () => {
    if (method === 'GET' || path === SESSION_PATH) waiting.abort();
  });
  const headers = { ...content.headers, ...userActivityHeaders() };
  const response = await fetch(path, { method, ...content, headers, signal: waiting.signal })
    .catch(unreachable)
    .finally(stopWatching);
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

export async function request(method: string, path: string, body?: unknown): Promise<Response> {
  await signedIn();
  return send(method, path, body);
}

export async function api<T = undefined>(method: string, path: string, body?: unknown): Promise<T> {
  const response = await request(method, path, body);
  return (response.status === 204 ? undefined : await response.json()) as T;
}

/** For a page's `load`: a refusal becomes the error page. With a body, it is a POST. */
export async function loadOrFail<T>(path: string, body?: unknown): Promise<T> {
  try {
    return await api<T>(body === undefined ? 'GET' : 'POST', path, body);
  } catch (problem) {
    error(problem instanceof ApiError && problem.status > 0 ? problem.status : 503, messageOf(problem));
  }
}
