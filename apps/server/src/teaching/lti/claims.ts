import { z } from 'zod';
import { SlipwayError } from '../../common/errors.ts';
import { datesIn, type LinkDates } from './dates.ts';

export const LTI = 'https://purl.imsglobal.org/spec/lti/claim/';
export const DEEP_LINKING = 'https://purl.imsglobal.org/spec/lti-dl/claim/';
export const SCORE_SCOPE = 'https://purl.imsglobal.org/spec/lti-ags/scope/score';
const GRADES = 'https://purl.imsglobal.org/spec/lti-ags/claim/endpoint';

// Only a role in this course counts. Someone who teaches elsewhere in the school may be a student here.
const MEMBERSHIP = String.raw`^(http://purl\.imsglobal\.org/vocab/lis/v2/membership[#/])?`;
const TEACHES = new RegExp(`${MEMBERSHIP}(Instructor|Administrator)(#|$)`);
const LEARNS = new RegExp(`${MEMBERSHIP}Learner(#|$)`);
// The made-up learner of Canvas's student view, and of Blackboard's.
const TEST_USER = 'http://purl.imsglobal.org/vocab/lti/system/person#TestUser';

const address = z.url({ protocol: /^https?$/ });
const id = z.string().min(1).max(255);
const words = z.string().nullish();

const claimsSchema = z.object({
  sub: id,
  name: words,
  given_name: words,
  family_name: words,
  email: words,
  [`${LTI}version` as const]: z.literal('1.3.0'),
  [`${LTI}message_type` as const]: z.enum(['LtiResourceLinkRequest', 'LtiDeepLinkingRequest']),
  [`${LTI}deployment_id` as const]: id,
  [`${LTI}roles` as const]: z.array(z.string()),
  [`${LTI}context` as const]: z.object({ id, title: words, label: words }),
  [`${LTI}resource_link` as const]: z.object({ id }).optional(),
  [`${LTI}custom` as const]: z.looseObject({ slipway_assignment: words }).nullish().catch(undefined),
  [GRADES]: z.object({ scope: z.array(z.string()).default([]), lineitem: address.nullish() }).nullish(),
  [`${DEEP_LINKING}deep_linking_settings` as const]: z
    .object({ deep_link_return_url: address, accept_types: z.array(z.string()), data: z.unknown().optional() })
    .optional(),
});

/** What an LMS has said in a launch, in our own words. */
export interface Launch {
  deploymentId: string;
  user: { id: string; name: string; email: string; teaches: boolean; isTestUser: boolean };
  context: { id: string; title: string };
  assignmentId: string | undefined;
  lineItem: string | undefined;
  linkDates: LinkDates;
  /** Set when an instructor is choosing what to link to. */
  deepLink: { returnUrl: string; data: unknown } | undefined;
}

const line = (text: string | null | undefined, most = 120): string =>
  (text ?? '')
    .replace(/[\p{Cc}\p{Bidi_Control}\s]+/gu, ' ')
    .trim()
    .slice(0, most);

function lacks(claim: string): SlipwayError {
  const short = claim.replace(/^.*\//, '');
  return new SlipwayError(`The LMS's launch has no valid \`${short}\`. Open Slipway from inside a course.`, 'invalid');
}

export function launchIn(payload: unknown): Launch {
  const { data: claims, error } = claimsSchema.safeParse(payload);
  if (!claims) throw lacks(error.issues[0]?.path.join('.') ?? '');
  const roles = claims[`${LTI}roles`];
  const teaches = roles.some((role) => TEACHES.test(role));
  if (!teaches && !roles.some((role) => LEARNS.test(role)))
    throw new SlipwayError("Slipway is for this course's learners and instructors, and you are neither.", 'forbidden');

  const linking = claims[`${LTI}message_type`] === 'LtiDeepLinkingRequest';
  const settings = linking ? claims[`${DEEP_LINKING}deep_linking_settings`] : undefined;
  if (linking && !teaches) throw new SlipwayError('Only an instructor can add an assignment.', 'forbidden');
  if (linking && !settings?.accept_types.includes('ltiResourceLink')) throw lacks('deep_linking_settings');
  if (!linking && !claims[`${LTI}resource_link`]) throw lacks('resource_link');

  const context = claims[`${LTI}context`];
  const grades = claims[GRADES];
  const email = line(claims.email, 254);
  const name = line(claims.name) || line(`${claims.given_name ?? ''} ${claims.family_name ?? ''}`) || line(email);
  return {
    deploymentId: claims[`${LTI}deployment_id`],
    user: {
      id: claims.sub,
      name: name || line(`LMS user ${claims.sub}`),
      email,
      teaches,
      isTestUser: roles.includes(TEST_USER),
    },
    context: { id: context.id, title: line(context.title) || line(context.label) || line(`Course ${context.id}`) },
    assignmentId: claims[`${LTI}custom`]?.slipway_assignment ?? undefined,
    lineItem: grades?.scope.includes(SCORE_SCOPE) ? (grades.lineitem ?? undefined) : undefined,
    linkDates: datesIn(claims[`${LTI}resource_link`]?.id ?? '', claims[`${LTI}custom`] ?? {}),
    deepLink: settings && { returnUrl: settings.deep_link_return_url, data: settings.data },
  };
}
