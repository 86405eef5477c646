export type ErrorKind =
  'invalid' | 'unauthenticated' | 'forbidden' | 'not-found' | 'conflict' | 'too-large' | 'too-many' | 'unavailable';

/** An error whose message is written for the user: it names the cause and the remedy, and needs no stack trace. */
export class SlipwayError extends Error {
  readonly kind: ErrorKind;

  constructor(message: string, kind: ErrorKind = 'unavailable') {
    super(message);
    this.kind = kind;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For a fault of our own: the stack trace helps to report it. */
export function traceOf(error: unknown): string {
  return error instanceof Error && !(error instanceof SlipwayError) ? String(error.stack) : messageOf(error);
}

/** The code of a system error, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

/** The HTTP status with which a Docker engine, or Fastify, refused a request. */
export function statusOf(error: unknown): number | undefined {
  return error instanceof Error && 'statusCode' in error ? Number(error.statusCode) : undefined;
}

/** Resolves to undefined where an engine answers "no such thing". */
export async function unlessMissing<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (statusOf(error) === 404) return undefined;
    throw error;
  }
}
