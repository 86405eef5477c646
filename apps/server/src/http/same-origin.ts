import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { SlipwayError } from '../common/errors.ts';

function parse(url: string): URL | undefined {
  return URL.canParse(url) ? new URL(url) : undefined;
}

/**
 * Refuses a name that we were not told of. Otherwise a website could point its own name at this address
 * (DNS rebinding), and become our origin. An IP address cannot be rebound.
 */
export function checkHost({ host = '' }: IncomingHttpHeaders, allowedHosts: string[]): void {
  const name = /^[\w.:[\]-]+$/.test(host) ? parse(`http://${host}`)?.hostname : undefined;
  if (
    name &&
    (name === 'localhost' ||
      isIP(name.replace(/^\[|\]$/g, '')) ||
      allowedHosts.some((allowed) => allowed.toLowerCase() === name))
  )
    return;
  throw new SlipwayError(
    `Slipway does not answer to this host name. If it should, start it with --allowed-hosts ${name ?? 'NAME'}.`,
    'forbidden',
  );
}

/** Refuses what another page asks of the API, a page on another port of this host included. Programs send neither header. */
export function checkOrigin({ host = '', origin, 'sec-fetch-site': site }: IncomingHttpHeaders): void {
  const claimed = origin === undefined ? undefined : parse(origin);
  const sameOrigin =
    origin === undefined || (claimed !== undefined && claimed.host === parse(`${claimed.protocol}//${host}`)?.host);
  if (sameOrigin && (site === undefined || site === 'same-origin' || site === 'none')) return;
  throw new SlipwayError(
    'This request came from another website, so it was refused. Open Slipway at its own address.',
    'forbidden',
  );
}
