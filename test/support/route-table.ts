const under = (base: string, routes: string[]) => routes.map((route) => route.replace(/ |$/, ` ${base}`));
const WORKSHOP = '/api/teach/workshops/:workshopId';
const CLASS = '/api/teach/classes/:classId';
const ASSIGNMENT = `${CLASS}/assignments/:assignmentId`;
const underBoth = (routes: string[]) => [WORKSHOP, CLASS].flatMap((base) => under(base, routes));

/** Every route, by whose it is. A new route fails routes.test.ts until someone has decided that. */
export const ROUTES = {
  anyone: [
    ...under('/api', [
      'POST /session',
      'GET /course',
      'GET /glossary',
      'GET /cheat-sheet',
      'GET /errors',
      'GET /search',
      'GET /certificates/:code',
      'GET /openapi.json',
    ]),
    ...under('/api/lessons/:id', ['GET', 'GET /images/*']),
    ...['GET /healthz', 'GET /readyz', 'GET /livez', 'GET /metrics', 'GET /sso/callback'],
    ...['GET /_app/immutable/*', 'GET /_app/player'],
    ...under('/lti', [
      'GET /jwks',
      'GET /register',
      'GET /login',
      'POST /login',
      'POST /launch',
      'POST /enter',
      'POST /choose',
    ]),
  ],
  // These name nobody's things, and act for whoever asks.
  self: [
    ...under('/api', [
      'GET /me',
      'SOCKET /course/live',
      'GET /progress',
      'PUT /progress/path',
      'GET /network',
      'GET /assignments',
      'GET /my-data',
      'DELETE /my-data',
    ]),
    ...under('/api', ['POST /join', 'POST /join/look', 'POST /invitation', 'POST /invitation/look']),
    ...under('/api/staff-invitation', ['POST', 'POST /look']),
    ...under('/api/room', ['GET /presentation', 'SOCKET /presentation/live', 'PUT /polls/:pollId/answer']),
    'GET /api/units/:id/recap',
    ...under('/api/account', [
      'POST',
      'POST /log-in',
      'POST /log-out',
      'POST /password',
      'POST /reset',
      'POST /sign-on',
    ]),
    ...under('/api/lessons/:id', [
      'GET /study',
      'POST /finish',
      'GET /results',
      'POST /questions/:questionId/practice',
      'POST /hints/:number',
      'POST /solution',
      'POST /questions/:questionId',
    ]),
    // A code that is not on the requester's own list names nothing.
    ...under('/api/certificates', ['GET', 'POST', 'PATCH /:code', 'DELETE /:code']),
    ...under('/api/sandbox', ['GET', 'POST', 'SOCKET /live']),
    ...under('/api/room', ['GET', 'DELETE', 'SOCKET /live', 'SOCKET /terminal', 'PUT /help', 'DELETE /help']),
  ],
  learner: [
    ...under('/api/sandboxes/:sandboxId', [
      ...[
        'POST /check',
        'POST /extend',
        'POST /sleep',
        'POST /stages/:number',
        'PUT /typing',
        'SOCKET /view',
        'SOCKET /terminals/:number',
        'DELETE /terminals/:number',
      ],
      ...['GET /files', 'GET /file', 'PUT /file', 'DELETE /file', 'GET /workspace.tar.gz', 'GET /containers/:id'],
      ...['POST /machines', 'DELETE /machines/:name'],
      ...['POST /file', 'POST /folder', 'DELETE /folder', 'POST /rename'],
      ...['GET /images/:id/layers', 'POST /previews/:port', 'DELETE /previews/:port', 'DELETE'],
    ]),
    'POST /api/assignments/:assignmentId/attempts',
    ...under('/api/attempts/:attemptId', [
      'GET',
      'GET /images/*',
      'POST /sandbox',
      'POST /hints/:number',
      'POST /solution',
      'POST /questions/:questionId',
      'POST /submit',
    ]),
  ],
  learnerAndInstructor: under('/api/attempts/:attemptId/evidence', [
    'GET',
    'GET /files.tar.gz',
    'GET /recordings/:number',
  ]),
  anyStaff: under('/api/teach', ['GET', 'GET /withheld/:lessonId']),
  anyInstructor: under('/api/teach', ['POST /workshops', 'POST /classes']),
  // These three are roles in one workshop or class. Each may also use the routes of those before it.
  assistant: [
    ...under(`${WORKSHOP}/members/:memberId`, [
      ...['SOCKET /watch', 'SOCKET /terminals/:number', 'GET /containers/:id', 'GET /images/:id/layers', 'PUT /typing'],
      ...['GET /files', 'GET /file', 'PUT /help/claim', 'DELETE /help/claim', 'DELETE /help'],
      ...['POST /reset', 'POST /extend', 'GET /rejoin-code'],
    ]),
    ...under(WORKSHOP, [
      ...['GET', 'SOCKET /live', 'GET /invitation', 'GET /preparation', 'POST /messages', 'GET /report', 'GET /polls'],
      ...['GET /projector', 'SOCKET /projector/live', 'POST /rehearsal'],
    ]),
    ...under(`${CLASS}/students/:studentId`, ['GET', 'POST /overrides', 'POST /marks']),
    ...under(`${ASSIGNMENT}/rehearsal`, ['PUT', 'GET', 'POST /attempts', 'DELETE']),
    ...under(`${ASSIGNMENT}/regrades`, ['GET', 'GET /current/preview']),
    ...under(`${CLASS}/marking`, ['GET', 'GET /:assignmentId', 'GET /:assignmentId/students/:studentId']),
    ...under(CLASS, [
      ...['GET', 'GET /gradebook', 'GET /gradebook.csv', 'GET /grades-for/:lms', 'GET /grades-for/:lms/grades.csv'],
      ...['GET /progress', 'GET /progress.csv', 'GET /archive', 'GET /rehearsal', 'GET /lms-roster'],
    ]),
    // Anyone may remove themselves.
    ...underBoth(['GET /staff', 'DELETE /staff/:personId']),
  ],
  teacher: [
    ...underBoth(['PATCH', 'POST /copy', 'POST /staff/invitations', 'DELETE /staff/invitations/:invitationId']),
    ...under(`${WORKSHOP}/members/:memberId`, ['POST /readmit', 'DELETE']),
    ...under(`${WORKSHOP}/presentation`, [
      'GET',
      'SOCKET /live',
      'GET /lessons/:lessonId',
      'PUT /place',
      'DELETE /place',
    ]),
    ...under(WORKSHOP, ['PUT /preparation', 'POST /polls', 'PATCH /polls/:pollId', 'POST /end']),
    ...under(`${CLASS}/students/:studentId`, ['PUT /extensions/:assignmentId', 'POST /link', 'DELETE']),
    ...under(`${ASSIGNMENT}/regrades`, [
      ...['POST', 'POST /current/run', 'PUT /current/choices', 'DELETE /current'],
      ...['POST /:regradeId/apply', 'POST /:regradeId/undo'],
    ]),
    ...under(ASSIGNMENT, ['PUT', 'DELETE']),
    ...under(CLASS, [
      ...['POST /roster', 'POST /roster/review', 'GET /links.csv', 'POST /students', 'POST /lms-roster'],
      ...['POST /assignments', 'POST /copied-assignments', 'PUT /archive', 'DELETE /archive'],
    ]),
  ],
  owner: underBoth(['PATCH /staff/:personId', 'POST /staff/:personId/hand-over', 'DELETE']),
  admin: under('/api/admin', [
    ...['GET', 'PUT /access', 'PATCH /accounts/:key', 'POST /invitations'],
    ...['GET /lti', 'POST /lti/links', 'DELETE /lti/links/:id', 'DELETE /lti/failures'],
    ...['POST /lti/platforms', 'DELETE /lti/platforms/:id', 'POST /lti/keys'],
    ...['GET /hosts', 'DELETE /sandboxes/:id', 'GET /names', 'PUT /names'],
  ]),
};
