import type { LmsActivity, LmsProduct } from '#protocol/admin';
import type { StoredFailure } from '../../data/records/lms-failures.ts';
import type { LmsProblem } from './lms-error.ts';

/** The words for any LMS, and those that name one product's own settings. */
type Remedy = { any: string } & Partial<Record<LmsProduct, string>>;

const MOODLE_TOOLS = 'In Moodle, open Site administration › Plugins › External tool › Manage tools';
const MOODLE_EDIT = `${MOODLE_TOOLS}, and edit Slipway.`;
const MOODLE_DETAILS = `${MOODLE_TOOLS}, and press “View configuration details” on Slipway's card.`;
const CANVAS_KEY = "In Canvas, open Admin › Developer Keys, and edit Slipway's key.";
const OUR_ENTRY = 'Press Edit beside this LMS on this page';
const COPIED_COURSE =
  'In a copied course, an instructor opens one of the links, and presses “Copy assignments from another class”.';
const KEYSET = `${OUR_ENTRY}, and check that the keyset URL is`;

const KEYSET_URL: Remedy = {
  any: `${KEYSET} the one that the LMS publishes, and that Slipway's server can reach it.`,
  moodle: `${KEYSET} Moodle's “Public keyset URL”, which ends in /mod/lti/certs.php, and that Slipway's server can reach it.`,
  canvas: `${KEYSET} Canvas's, which ends in /api/lti/security/jwks, and that Slipway's server can reach it.`,
};

const CLIENT_ID: Remedy = {
  any: `Check that the tool is still in the LMS and is active. ${OUR_ENTRY}, and compare the client id.`,
  moodle: `${MOODLE_DETAILS} Its “Client ID” must be the client id on this page. If the tool was deleted, register it again.`,
  canvas: `In Canvas, open Admin › Developer Keys. Slipway's key must be on, and the number under “Details” must be the client id on this page.`,
};

const SERVICES: Record<'score' | 'class-list', Remedy> = {
  score: {
    any: "In the LMS's settings for Slipway, allow Assignment and Grade Services to post scores.",
    moodle: `${MOODLE_EDIT} Under Services, set “IMS LTI Assignment and Grade Services” to “Use this service for grade sync only”.`,
    canvas: `${CANVAS_KEY} Turn on “Can create and update submission results for assignments associated with the tool”.`,
  },
  'class-list': {
    any: "In the LMS's settings for Slipway, allow Names and Roles. Then open a Slipway link in the course once.",
    moodle: `${MOODLE_EDIT} Under Services, set “IMS LTI Names and Role Provisioning” to “Use this service to retrieve members' information as per privacy settings”. Then open a Slipway link in the course once.`,
    canvas: `${CANVAS_KEY} Turn on “Can retrieve user data associated with the context the tool is installed in”. Then open a Slipway link in the course once.`,
  },
};

const CLOCK = {
  any: "Set the clocks of the LMS's server and Slipway's server right, for example with NTP. They may differ by 60 seconds.",
};

const REMEDIES: Record<Exclude<LmsProblem, 'not-allowed'>, Remedy> = {
  'unknown-lms': {
    any: "If this is your LMS, make a registration link, and give it to the LMS's admin. If you do not know it, do nothing.",
    moodle: `Moodle has a Slipway tool that is not registered here. ${MOODLE_TOOLS}. Add a new registration link as “Tool URL”, and press “Update” beside that tool.`,
    canvas:
      'Canvas has a developer key for Slipway that is not registered here. If it is yours, register its client id by hand. Or remove its app, and use a new registration link.',
  },
  'ambiguous-lms': { any: 'Remove the registration that is no longer used from this page.' },
  'unknown-deployment': {
    any: `If this deployment is yours, add it. ${OUR_ENTRY}, and add the id under “Deployment ids”.`,
    moodle: `${MOODLE_DETAILS} ${OUR_ENTRY}, and add Moodle's “Deployment ID” under “Deployment ids”.`,
    canvas: `Each installation of the app in Canvas has its own “Deployment Id”, under Settings › Apps. If this one is yours, add it. ${OUR_ENTRY}, and add the id under “Deployment ids”.`,
  },
  'not-signed-in': {
    any: "The person logs in to the LMS, and opens the link again. If it happens to everyone, check that the LMS has Slipway's launch URL as a redirect URL.",
    moodle: `The person logs in to Moodle, and opens the link again. If it happens to everyone, check that the tool's “Redirection URI(s)” has Slipway's launch URL.`,
    canvas: `The person logs in to Canvas, and opens the link again. If it happens to everyone, check that the key's “Redirect URIs” has Slipway's launch URL.`,
  },
  'cookies-blocked': {
    any: 'The person was offered “Open in a new window”. To avoid that step, serve Slipway over https, and let the LMS open it in a new window.',
    moodle: `The person was offered “Open in a new window”. To avoid that step, serve Slipway over https, and set the tool's “Default launch container” in Moodle to “New window”.`,
    canvas: `The person was offered “Open in a new window”. To avoid that step, tick “Load This Tool In A New Tab” in the Canvas assignment.`,
  },
  'keys-unreadable': KEYSET_URL,
  'bad-signature': KEYSET_URL,
  clock: CLOCK,
  'wrong-token': {
    any: `The person opens the link again. If it happens to everyone, compare the issuer and the client id on this page with the LMS's.`,
    moodle: `The person opens the link again. If it happens to everyone, compare the issuer and the client id on this page with Moodle's “Platform ID” and “Client ID”, under “View configuration details”.`,
  },
  'missing-claim': { any: "Open Slipway from an activity inside a course, and not from the LMS's own menus." },
  'no-role': {
    any: 'Enrol the person in the course as a learner or an instructor.',
    moodle: 'In the Moodle course, open Participants, and give the person the role Student or Teacher.',
    canvas: 'In the Canvas course, open People, and add the person as a Student, a Teacher or a TA.',
  },
  'assignment-missing': {
    any: `${COPIED_COURSE} Otherwise, the instructor edits the activity in the LMS, and picks its content again.`,
    moodle: `${COPIED_COURSE} Otherwise, the teacher opens the activity's Settings in Moodle, presses “Select content”, and picks an assignment.`,
    canvas: `${COPIED_COURSE} Otherwise, the teacher edits the assignment in Canvas, presses “Find” under “External Tool”, and picks an assignment.`,
  },
  unreachable: {
    any: "Check that the LMS is running, and that Slipway's server can reach it through DNS and any firewall. If its certificate comes from a private authority, start Slipway with NODE_EXTRA_CA_CERTS.",
  },
  'web-page': {
    any: "A log-in page, a maintenance page or a proxy is in front of the LMS. Let Slipway's server reach the LMS's LTI addresses directly.",
    moodle:
      "Turn off Moodle's “Maintenance mode”. If a log-in page or a proxy is in front of Moodle, let Slipway's server reach /mod/lti/ directly.",
  },
  'no-token': {
    any: `The LMS must be able to read Slipway's keyset URL. ${OUR_ENTRY}, and check the client id, the token URL and the token audience.`,
    moodle:
      "Moodle's server must be able to read Slipway's keyset URL, and trust its certificate. In Moodle, open Site administration › General › HTTP security. Take Slipway's address out of “cURL blocked hosts list”, and add its port to “cURL allowed ports list”.",
    canvas: `${CANVAS_KEY} It must be on, and Canvas must be able to read its “Public JWK URL” from the internet.`,
  },
  refused: {
    any: 'Check in the LMS that the course is open, and that the learner is enrolled in it.',
    moodle:
      'In the Moodle course, check under Participants that the learner is enrolled as a Student. If they have left the course, you need do nothing.',
    canvas:
      'In Canvas, check that the course and the assignment are published, that the course has not concluded, and that the learner is enrolled.',
  },
  'lms-removed': { any: 'Register the LMS again with the same issuer and client id. Its classes then work again.' },
  'column-missing': {
    any: 'The activity was deleted from the LMS, or has no grade. The instructor adds it again, picks the same assignment, and opens the link once.',
    moodle:
      'The activity was deleted, or “Allow Slipway to add grades in the gradebook” was turned off in its Settings. Turning that on again may not be enough. The teacher adds a new Slipway activity with the same assignment, and opens it once.',
  },
  'column-shared': {
    any: 'The instructor opens the activity in the LMS once. That gives the column to one assignment.',
  },
  'bad-configuration': {
    any: "Start the registration from the LMS's own page for adding a tool, at the LMS's main address. If it fails again, register the LMS by hand.",
  },
  'needs-https': { any: 'Serve the LMS over https, at the address that its users open.' },
  'registration-refused': {
    any: 'Start again in the LMS, because its own token is valid for a short time. If Moodle says “missing_registration_token”, its web server must pass the Authorization header to PHP (in Apache, CGIPassAuth On).',
  },
};

const OTHERWISE: Record<LmsActivity, string> = {
  launch: 'The person saw this message. If its cause is fixed, they can open the link again.',
  score: 'Check the activity and the learner in the LMS.',
  'class-list':
    "Check that the course still exists in the LMS, and that it allows Slipway to read the course's members.",
  registration: 'Start the registration again in the LMS, or register the LMS by hand.',
};

const isKnown = (problem: string | null): problem is keyof typeof REMEDIES => Object.hasOwn(REMEDIES, problem ?? '');

type Diagnosis = Pick<StoredFailure, 'activity' | 'problem' | 'cause'>;

function remediesFor({ activity, problem, cause }: Diagnosis): Remedy | undefined {
  const service = SERVICES[activity === 'class-list' ? activity : 'score'];
  if (problem === 'not-allowed') return service;
  // The LMS's own words say why it gave no token.
  if (problem === 'no-token' && /invalid.scope/i.test(cause)) return service;
  if (problem === 'no-token' && /invalid.client|unknown client/i.test(cause)) return CLIENT_ID;
  if (problem === 'no-token' && /expired|prior to|'iat'/i.test(cause)) return CLOCK;
  if (problem === 'refused' && activity !== 'score') return undefined;
  return isKnown(problem) ? REMEDIES[problem] : undefined;
}

export function remedyFor(failure: Diagnosis, product: LmsProduct | undefined): string {
  const remedies = remediesFor(failure);
  const remedy = remedies?.[product ?? 'any'] ?? remedies?.any ?? OTHERWISE[failure.activity];
  return failure.activity === 'score' ? `${remedy} Slipway keeps the score, and tries again by itself.` : remedy;
}
