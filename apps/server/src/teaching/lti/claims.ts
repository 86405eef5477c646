import { z } from 'zod';
import { SlipwayError } from '../../common/errors.ts';
import { datesIn, type LinkDates } from './dates.ts';
import { LmsError } from './lms-error.ts';
import { line, lmsUserFrom, type LmsUser } from './lms-user.ts';

export const LTI = 'https://purl.imsglobal.org/spec/lti/claim/';
export const DEEP_LINKING = 'https://purl.imsglobal.org/spec/lti-dl/claim/';
export const SCORE_SCOPE = 'https://purl.imsglobal.org/spec/lti-ags/scope/score';
export const MEMBERS_SCOPE = 'https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly';
const MEMBERS = 'https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice';
const GRADES = 'https://purl.imsglobal.org/spec/lti-ags/claim/endpoint';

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
  // A launch works without these, so one that is malformed counts as absent.
  [MEMBERS]: z
    .object({ context_memberships_url: address.max(2000) })
    .nullish()
    .catch(undefined),
  [`${LTI}lis` as const]: z.object({ person_sourcedid: words }).nullish().catch(undefined),
  [`${LTI}ext` as const]: z.object({ user_username: words }).nullish().catch(undefined),
  [`${LTI}tool_platform` as const]: z.object({ product_family_code: words }).nullish().catch(undefined),
  [`${DEEP_LINKING}deep_linking_settings` as const]: z
    .object({ deep_link_return_url: address, accept_types: z.array(z.string()), data: z.unknown().optional() })
    .optional(),
});

/** What an LMS has said in a launch, in our own words. */
export interface Launch {
  deploymentId: string;
  /** `teaches` holds for teaching assistants too. */
  user: LmsUser & { teaches: boolean };
  context: { id: string; title: string };
  assignmentId: string | undefined;
  lineItem: string | undefined;
  /** Where the LMS lists the course's members, if it does. */
  membersUrl: string | undefined;
  isMoodle: boolean;
  linkDates: LinkDates;
  /** Set when an instructor is choosing what to link to. */
  deepLink: { returnUrl: string; data: unknown } | undefined;
}

function lacks(claim: string): SlipwayError {
  const short = claim.replace(/^.*\//, '');
  return new LmsError(
    'missing-claim',
    `The LMS's launch has no valid \`${short}\`. Open Slipway from inside a course.`,
    'invalid',
  );
}

export function launchIn(payload: unknown): Launch {
  const { data: claims, error } = claimsSchema.safeParse(payload);
  if (!claims) throw lacks(error.issues[0]?.path.join('.') ?? '');
  const user = lmsUserFrom({
    ...claims,
    id: claims.sub,
    roles: claims[`${LTI}roles`],
    login: claims[`${LTI}ext`]?.user_username,
    studentNumber: claims[`${LTI}lis`]?.person_sourcedid,
  });
  const teaches = user.role !== 'learner';
  if (!user.role)
    throw new LmsError(
      'no-role',
      "Slipway is for this course's learners and instructors, and you are neither.",
      'forbidden',
    );

  const linking = claims[`${LTI}message_type`] === 'LtiDeepLinkingRequest';
  const settings = linking ? claims[`${DEEP_LINKING}deep_linking_settings`] : undefined;
  if (linking && !teaches) throw new SlipwayError('Only an instructor can add an assignment.', 'forbidden');
  if (linking && !settings?.accept_types.includes('ltiResourceLink')) throw lacks('deep_linking_settings');
  if (!linking && !claims[`${LTI}resource_link`]) throw lacks('resource_link');

  const context = claims[`${LTI}context`];
  const grades = claims[GRADES];
  return {
    deploymentId: claims[`${LTI}deployment_id`],
    user: { ...user, teaches },
    context: { id: context.id, title: line(context.title) || line(context.label) || line(`Course ${context.id}`) },
    assignmentId: claims[`${LTI}custom`]?.slipway_assignment ?? undefined,
    lineItem: grades?.scope.includes(SCORE_SCOPE) ? (grades.lineitem ?? undefined) : undefined,
    membersUrl: claims[MEMBERS]?.context_memberships_url,
    isMoodle: claims[`${LTI}tool_platform`]?.product_family_code === 'moodle',
    linkDates: datesIn(claims[`${LTI}resource_link`]?.id ?? '', claims[`${LTI}custom`] ?? {}),
    deepLink: settings && { returnUrl: settings.deep_link_return_url, data: settings.data },
  };
}
