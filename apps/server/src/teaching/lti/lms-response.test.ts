import { expect, test } from 'vitest';
import { readResponse } from './lms-response.ts';

const reasonOf = async (body, statusText = 'Bad Request') =>
  (await readResponse(new Response(body, { status: 400, statusText }), 'the-token')).reason;

test.each([
  ['{"status":400,"reason":"No such user"}', 'No such user'],
  ['{"errors":{"type":"bad_request","message":"Too old"}}', 'Too old'],
  ['{"errors":[{"message":"Gone"}]}', 'Gone'],
  ['{"Errors":[{"Message":"Not gradable"}]}', 'Not gradable'],
  ['{"error":"invalid_request","error_description":"Wrong audience"}', 'Wrong audience'],
  ['{"error":"invalid_client"}', 'invalid_client'],
  ['{"message":{"message":7}}', 'Bad Request'],
  ['[]', 'Bad Request'],
  ['null', 'Bad Request'],
  ['', 'Bad Request'],
  ['<html><body>A long page</body></html>', 'Bad Request'],
  ['Two\r\nlines\u202e\0, with <b>Bearer the-token</b>', 'Two lines , with <b>Bearer …</b>'],
])('the reason in %j', async (body, reason) => {
  expect(await reasonOf(body)).toBe(reason);
});

test('a body with no end, or deep nesting, gives a short reason', async () => {
  const endless = new ReadableStream({ pull: (stream) => stream.enqueue(Buffer.from('😀'.repeat(1000))) });
  expect(await reasonOf(endless)).toBe(`${'😀'.repeat(300)}…`);
  expect(await reasonOf('['.repeat(30_000) + ']'.repeat(30_000))).toBe('Bad Request');
});
