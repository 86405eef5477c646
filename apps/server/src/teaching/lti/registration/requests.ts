import { messageOf } from '../../../common/errors.ts';
import { isLoopback } from '../../../common/settings/addresses.ts';
import { timeLimit } from '../../../common/time-limit.ts';
import { LmsError } from '../lms-error.ts';
import { readResponse, type LmsResponse } from '../lms-response.ts';

// For one request and its whole answer. A person is waiting, and a proxy gives up after about a minute.
export const TIMEOUT_MS = 15_000;

// These also lead to this machine.
const LOCAL_NAMES = /(^|\.)localhost\.?$|^0\.0\.0\.0$|^\[::\]$/;

const isLocal = ({ hostname }: URL): boolean => isLoopback(hostname) || LOCAL_NAMES.test(hostname);

/**
 * Whoever has a link chooses these addresses. A server that others use must not be sent to its own machine's ports,
 * and https keeps it from any service that has no certificate for the name.
 */
export function checkAddress(address: string, toolOrigin: string): void {
  const url = new URL(address);
  if (url.username !== '' || url.password !== '')
    throw new LmsError('bad-configuration', `An address at ${url.origin} has a user name or a password.`, 'invalid');
  if (isLocal(url) && !isLocal(new URL(toolOrigin)))
    throw new LmsError(
      'needs-https',
      `${url.origin} is on Slipway's own machine, and not a public address.`,
      'invalid',
    );
  if (url.protocol !== 'https:' && !isLoopback(url.hostname))
    throw new LmsError('needs-https', `LTI needs https, and ${url.origin} is not.`, 'invalid');
}

/** Follows no redirect, which would take `secret` to an address that has not been checked. */
export async function askLms(address: string, request: RequestInit, secret: string | undefined): Promise<LmsResponse> {
  try {
    const response = await fetch(address, { ...request, redirect: 'manual', signal: timeLimit(TIMEOUT_MS) });
    return await readResponse(response, secret ?? address);
  } catch (error) {
    const reason = messageOf((error as Error).cause ?? error);
    throw new LmsError('unreachable', `Slipway cannot reach ${new URL(address).origin} (${reason}).`);
  }
}

export const bearer = (token: string | undefined): Record<string, string> => ({
  accept: 'application/json',
  ...(token !== undefined && { authorization: `Bearer ${token}` }),
});
