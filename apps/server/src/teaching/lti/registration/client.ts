import { z } from 'zod';
import { newLmsSchema, type Lms } from '#protocol/admin';
import { MEMBERS_SCOPE, SCORE_SCOPE } from '../claims.ts';
import { DATE_VARIABLES } from '../dates.ts';
import { LmsError } from '../lms-error.ts';
import type { Configuration } from './configuration.ts';
import { askLms, bearer } from './requests.ts';

const TOOL = 'https://purl.imsglobal.org/spec/lti-tool-configuration';
const CANVAS = 'https://canvas.instructure.com/lti/';
// An assignment's "External Tool" submission type, and a module's "External Tool" item.
const CANVAS_PLACEMENTS = ['assignment_selection', 'link_selection'];
const PRODUCT_NAMES = { moodle: 'Moodle', canvas: 'Canvas' };

const id = z.union([z.string(), z.int().transform(String)]);
const answerSchema = z.object({
  client_id: id,
  scope: z.string().nullish(),
  // The specification puts it in the tool's configuration. Canvas puts it here, if it gives one.
  deployment_id: id.nullish(),
  [TOOL]: z.object({ deployment_id: id.nullish(), claims: z.array(z.string()).nullish() }).nullish(),
});

/** What the LMS has registered, and what it has allowed. */
export interface Grant {
  lms: Omit<Lms, 'id'>;
  scores: boolean;
  members: boolean;
  names: boolean;
}

const scopesFor = ({ scopes }: Configuration): string[] =>
  [SCORE_SCOPE, MEMBERS_SCOPE].filter((scope) => scopes?.includes(scope) ?? true);

function toolDescription(configuration: Configuration, origin: string): object {
  const launchUrl = `${origin}/lti/launch`;
  const isCanvas = configuration.family === 'canvas';
  // Older versions of Canvas list their placements without the prefix.
  const placements = CANVAS_PLACEMENTS.map((name) => (configuration.placements.includes(name) ? name : CANVAS + name));
  return {
    application_type: 'web',
    response_types: ['id_token'],
    grant_types: ['implicit', 'client_credentials'],
    token_endpoint_auth_method: 'private_key_jwt',
    client_name: 'Slipway',
    client_uri: origin,
    initiate_login_uri: `${origin}/lti/login`,
    redirect_uris: [launchUrl],
    jwks_uri: `${origin}/lti/jwks`,
    scope: scopesFor(configuration).join(' '),
    [TOOL]: {
      domain: new URL(origin).host,
      target_link_uri: launchUrl,
      description: 'Docker exercises in a real terminal, graded automatically.',
      claims: ['iss', 'sub', 'name', 'given_name', 'family_name', 'email'],
      custom_parameters: DATE_VARIABLES,
      messages: [
        {
          type: 'LtiDeepLinkingRequest',
          target_link_uri: launchUrl,
          label: 'Slipway',
          ...(isCanvas && { placements }),
        },
      ],
      ...(isCanvas && { [`${CANVAS}privacy_level`]: 'public' }),
    },
  };
}

function entryFor(configuration: Configuration, clientId: string, deploymentId: string): Omit<Lms, 'id'> {
  const { issuer, authUrl, tokenUrl, jwksUrl, tokenAudience, family, accountName } = configuration;
  const product = family === 'moodle' || family === 'canvas' ? family : undefined;
  // All schools on hosted Canvas have the same issuer.
  const place = accountName.replace(/[\p{Cc}\p{Bidi_Control}\s]+/gu, ' ').trim() || new URL(issuer).host;
  const { data, error } = newLmsSchema.safeParse({
    name: `${product ? PRODUCT_NAMES[product] : 'LMS'} at ${place}`.slice(0, 120).replace(/\p{Cs}/gu, ''),
    issuer,
    clientId,
    deploymentIds: deploymentId === '' ? [] : [deploymentId],
    authUrl,
    tokenUrl,
    jwksUrl,
    // Canvas names a bare host here, and takes its token URL as the audience.
    ...(tokenAudience && product !== 'canvas' && { tokenAudience }),
  });
  if (data) return { ...data, ...(product && { product }) };
  throw new LmsError('registration-refused', `The LMS's answer has no valid \`${String(error.issues[0]?.path[0])}\`.`);
}

/** Describes Slipway to the LMS, which makes a client for it. */
export async function registerClient(
  configuration: Configuration,
  token: string | undefined,
  origin: string,
): Promise<Grant> {
  const headers = { ...bearer(token), 'content-type': 'application/json' };
  const body = JSON.stringify(toolDescription(configuration, origin));
  const { status, reason, json } = await askLms(
    configuration.registrationUrl,
    { method: 'POST', headers, body },
    token,
  );
  if (status >= 300) {
    const words = reason === '' ? '' : `: “${reason}”`;
    throw new LmsError(
      'registration-refused',
      `The LMS refused the registration, with status ${String(status)}${words}.`,
    );
  }
  const answer = answerSchema.safeParse(json).data;
  if (!answer) throw new LmsError('registration-refused', 'The LMS answered the registration without a client id.');
  const granted = answer.scope?.split(' ') ?? scopesFor(configuration);
  return {
    lms: entryFor(configuration, answer.client_id, answer[TOOL]?.deployment_id ?? answer.deployment_id ?? ''),
    scores: granted.includes(SCORE_SCOPE),
    members: granted.includes(MEMBERS_SCOPE),
    names: answer[TOOL]?.claims?.some((claim) => claim.endsWith('name')) ?? true,
  };
}
