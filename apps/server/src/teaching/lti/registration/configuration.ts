import { z } from 'zod';
import { LmsError } from '../lms-error.ts';
import { askLms, bearer, checkAddress } from './requests.ts';

const PLATFORM = 'https://purl.imsglobal.org/spec/lti-platform-configuration';
const ACCOUNT_NAME = 'https://canvas.instructure.com/lti/account_name';

const address = z.url({ protocol: /^https?$/ }).max(2000);
// Early versions of Moodle list messages as plain names.
const messageSchema = z.object({ placements: z.array(z.string()).default([]) }).catch({ placements: [] });

const configurationSchema = z.object({
  issuer: address,
  authorization_endpoint: address,
  token_endpoint: address,
  jwks_uri: address,
  registration_endpoint: address,
  authorization_server: z.string().nullish(),
  scopes_supported: z.array(z.string()).nullish(),
  [PLATFORM]: z.object({
    product_family_code: z.string().catch(''),
    messages_supported: z.array(messageSchema).catch([]),
    [ACCOUNT_NAME]: z.string().catch(''),
  }),
});

/** An LMS's OpenID configuration, in our own words. */
export interface Configuration {
  issuer: string;
  authUrl: string;
  tokenUrl: string;
  jwksUrl: string;
  registrationUrl: string;
  tokenAudience: string | undefined;
  /** Undefined if it does not list them. */
  scopes: string[] | undefined;
  placements: string[];
  family: string;
  accountName: string;
}

const bad = (cause: string): LmsError => new LmsError('bad-configuration', cause, 'invalid');

/** Accounts belong to an issuer. Without this check, one LMS could register as another and sign in as its people. */
function checkIssuer(issuer: string, configurationUrl: URL): void {
  const { origin, pathname, search, hash } = new URL(issuer);
  const isBelow = configurationUrl.pathname.startsWith(pathname.replace(/\/?$/, '/'));
  // A web server may decode a slash, and then leave the issuer's folder.
  const escapes = /%2f|%5c/i.test(configurationUrl.pathname);
  if (origin === configurationUrl.origin && isBelow && !escapes && search === '' && hash === '') return;
  throw bad(
    `The LMS calls itself ${issuer}, but its configuration is at ${configurationUrl.origin}${configurationUrl.pathname}.`,
  );
}

export async function readConfiguration(
  url: URL,
  token: string | undefined,
  toolOrigin: string,
): Promise<Configuration> {
  checkAddress(url.href, toolOrigin);
  // Nothing of a wrong answer is quoted, since the address may not be an LMS's.
  const { status, json, isWebPage } = await askLms(url.href, { headers: bearer(token) }, token);
  if (status >= 300 && status < 400)
    throw new LmsError('web-page', 'The LMS answered the request for its configuration with a redirect.');
  if (status !== 200) throw bad(`The LMS did not give its configuration, with status ${String(status)}.`);
  if (isWebPage) throw new LmsError('web-page', 'The LMS answered the request for its configuration with a web page.');
  if (json === undefined) throw bad("The LMS's configuration is not JSON, or is larger than 64 kB.");
  const { data, error } = configurationSchema.safeParse(json);
  if (!data) throw bad(`The LMS's configuration has no valid \`${String(error.issues[0]?.path[0] ?? 'issuer')}\`.`);

  checkIssuer(data.issuer, url);
  for (const endpoint of [data.authorization_endpoint, data.token_endpoint, data.jwks_uri, data.registration_endpoint])
    checkAddress(endpoint, toolOrigin);
  const platform = data[PLATFORM];
  return {
    issuer: data.issuer,
    authUrl: data.authorization_endpoint,
    tokenUrl: data.token_endpoint,
    jwksUrl: data.jwks_uri,
    registrationUrl: data.registration_endpoint,
    tokenAudience: data.authorization_server ?? undefined,
    scopes: data.scopes_supported ?? undefined,
    placements: platform.messages_supported.flatMap(({ placements }) => placements),
    family: platform.product_family_code.toLowerCase(),
    accountName: platform[ACCOUNT_NAME],
  };
}
