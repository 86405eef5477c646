import type { IncomingHttpHeaders } from 'node:http';

/** Begins the name of each of Slipway's cookies. Cookies ignore ports, so a browser sends them to previews too. */
export const COOKIE_PREFIX = 'slipway-';

const HOP_BY_HOP = [
  'connection',
  'keep-alive',
  'proxy-connection',
  'te',
  'trailer',
  'upgrade',
  'proxy-authorization',
  'proxy-authenticate',
];
// With these an app could change how the browser treats the whole host, the platform included.
const HOST_WIDE = ['clear-site-data', 'strict-transport-security', 'alt-svc'];

const LOCAL_ORIGIN = /^http:\/\/(?:localhost|127\.0\.0\.1)(?::(\d+))?(?:\/+|$)/i;

// A cookie with no name is sent back as its bare value, which could then pass for one of ours.
const isOurs = (cookie: string): boolean => cookie.replace(/^[\s=]+/, '').startsWith(COOKIE_PREFIX);

function without(headers: IncomingHttpHeaders, names: string[]): IncomingHttpHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !names.includes(name)));
}

export function cookieValues(header: string | undefined, name: string): string[] {
  const cookies = header?.split(';').map((cookie) => cookie.trim()) ?? [];
  return cookies.filter((cookie) => cookie.startsWith(`${name}=`)).map((cookie) => cookie.slice(name.length + 1));
}

/** A request as the app should see it: addressed to its own localhost, and with none of Slipway's credentials. */
export function towardsApp(headers: IncomingHttpHeaders, port: number): IncomingHttpHeaders {
  const host = `localhost:${String(port)}`;
  const cookie = headers.cookie
    ?.split(/; */)
    .filter((pair) => !isOurs(pair))
    .join('; ');
  // Development servers refuse a request whose Origin and Host disagree.
  const ownOrigin = headers.origin?.endsWith(`//${headers.host ?? ''}`);
  return {
    ...without(headers, [...HOP_BY_HOP, 'cookie']),
    host,
    ...(cookie ? { cookie } : {}),
    ...(ownOrigin ? { origin: `http://${host}` } : {}),
  };
}

/** The port of the sandbox that an address names, if it names one. */
export function localPortOf(location: string | undefined): number | undefined {
  const match = LOCAL_ORIGIN.exec(location ?? '');
  return match ? Number(match[1] ?? 80) : undefined;
}

/** An answer as the browser should see it: its redirects stay in the preview, and its cookies stay its own. */
export function towardsBrowser(headers: IncomingHttpHeaders): IncomingHttpHeaders {
  // Hand-written servers often get the length wrong, and Node frames the body by itself without it.
  const result = without(headers, [...HOP_BY_HOP, ...HOST_WIDE, 'transfer-encoding', 'content-length']);
  // The point of a preview is to see what the container serves now.
  result['cache-control'] = 'no-store';
  if (result.location) result.location = result.location.replace(LOCAL_ORIGIN, '/');
  if (result['set-cookie']) {
    result['set-cookie'] = result['set-cookie']
      .filter((cookie) => !isOurs(cookie))
      .map((cookie) => cookie.replace(/;\s*domain\s*=[^;]*/gi, ''));
  }
  return result;
}
