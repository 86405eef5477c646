import { expect, onTestFinished, test, vi } from 'vitest';
import { tempFolder } from '../../../../../test/support/folders.ts';
import { recordingLog } from '../../../../../test/support/log.ts';
import { FileStorage } from '../../data/files/file-storage.ts';
import { LMS_FAILURES } from '../../data/records/lms-failures.ts';
import { condensed } from './failure-list.ts';
import { LmsFailures } from './failures.ts';
import { LmsError } from './lms-error.ts';
import { readResponse } from './lms-response.ts';
import { remedyFor } from './remedies.ts';

const lms = { id: 'a', name: 'Test LMS' };

function open() {
  const stored = new FileStorage(tempFolder()).collection(LMS_FAILURES);
  const failures = new LmsFailures({ storage: { collection: () => stored }, log: recordingLog().log });
  onTestFinished(() => failures.close());
  return { failures, writes: vi.spyOn(stored, 'change') };
}

test('a flood of one kind is one write, is bounded, and leaves the other kinds', async () => {
  const { failures, writes } = open();
  failures.note({ activity: 'launch', lms, error: new LmsError('no-role', 'No role.') });
  for (let index = 0; index < 500; index++)
    failures.note({ activity: 'score', lms, error: new LmsError('refused', `Refusal ${index}.`) });
  const list = await failures.list();
  expect(writes).toHaveBeenCalledOnce();
  expect(list).toHaveLength(21);
  expect(list[0].cause).toBe('Refusal 499.');
  expect(list.at(-1).cause).toBe('No role.');
  expect(condensed(list, Date.now() + 31 * 24 * 3600_000)).toEqual([]);
});

test("Moodle's refusals of many learners' scores are one entry, without the scores that it repeats", async () => {
  const { failures } = open();
  for (const userId of ['7', '8']) {
    const score = JSON.stringify({ userId, timestamp: new Date().toISOString(), comment: `Private ${userId}` });
    for (const statusText of [`Incorrect score received${score}`, `Refusing score for item 2 and user ${userId}`]) {
      const { reason } = await readResponse(new Response('', { status: 400, statusText }), 'token');
      failures.note({ activity: 'score', lms, error: new LmsError('refused', `Refused: “${reason}”.`) });
    }
  }
  expect(await failures.list()).toMatchObject([
    { count: 2 },
    { count: 2, cause: 'Refused: “Incorrect score received”.' },
  ]);
});

test.each([
  [new LmsError('refused', 'It said “eyJhbGciOiJSUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln is bad”.'), 'It said “… is bad”.'],
  [new LmsError('refused', 'See https://lms.test/a?token=abc now.'), 'See https://lms.test/a?… now.'],
  [new LmsError('refused', `Token ${'ab12'.repeat(16)}\u0000\nfailed.`), 'Token … failed.'],
  [new Error('postgres://name:secret@host'), "Slipway had an error. The server's log has the details."],
])('what may be a secret is not stored: %s', async (error, cause) => {
  const { failures } = open();
  failures.note({ activity: 'score', lms, error });
  expect(await failures.list()).toMatchObject([{ cause }]);
});

test.each([
  ['score', 'invalid_scope', 'IMS LTI Assignment and Grade Services'],
  ['class-list', 'invalid_scope', 'IMS LTI Names and Role Provisioning'],
  ['score', 'invalid_client', 'Client ID'],
  ['score', 'Expired token', 'clocks'],
  ['score', 'Not Found', 'cURL blocked hosts list'],
])("for a %s, Moodle's refusal of a token with %s leads to “%s”", (activity, cause, setting) => {
  expect(remedyFor({ activity, problem: 'no-token', cause }, 'moodle')).toContain(setting);
});
