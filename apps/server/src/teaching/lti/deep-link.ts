import { newToken } from '../../common/secrets.ts';
import type { Assignment } from '../../data/records/classes.ts';
import { maxPointsOf } from '../classes/scoring.ts';
import { DEEP_LINKING, LTI } from './claims.ts';
import { DATE_VARIABLES } from './dates.ts';
import type { ToolKeys } from './keys.ts';
import type { AdmittedLaunch } from './launches.ts';

/** The signed answer to a request for a link. With no assignment it says that the instructor chose none. */
export function deepLinkResponse(
  { lms, launch }: AdmittedLaunch,
  assignment: Assignment | undefined,
  launchUrl: string,
  keys: ToolKeys,
): Promise<string> {
  const items = (assignment ? [assignment] : []).map(({ id, rules }) => ({
    type: 'ltiResourceLink',
    title: rules.title,
    url: launchUrl,
    custom: { slipway_assignment: id, ...DATE_VARIABLES },
    lineItem:
      maxPointsOf(rules) > 0 ? { scoreMaximum: maxPointsOf(rules), label: rules.title, resourceId: id } : undefined,
    // A terminal needs a window of its own.
    window: { targetName: '_blank' },
    available: rules.opensAt ? { startDateTime: rules.opensAt } : undefined,
    submission: rules.dueAt ? { endDateTime: rules.dueAt } : undefined,
  }));
  return keys.sign({
    iss: lms.clientId,
    aud: lms.issuer,
    nonce: newToken(),
    [`${LTI}deployment_id`]: launch.deploymentId,
    [`${LTI}message_type`]: 'LtiDeepLinkingResponse',
    [`${LTI}version`]: '1.3.0',
    [`${DEEP_LINKING}content_items`]: items,
    [`${DEEP_LINKING}data`]: launch.deepLink?.data,
  });
}
