/** What an LMS has answered. */
export interface LmsResponse {
  status: number;
  json: unknown;
  isWebPage: boolean;
  /** Its own words for a refusal, as one short line. Empty if it gave none. */
  reason: string;
}

// Enough for any access token or error. The rest is not read.
const MAX_BODY_BYTES = 64 * 1024;
// It is stored for each learner, and shown in the gradebook.
const MAX_REASON_CHARACTERS = 300;
const MAX_REASON_DEPTH = 3;

/** Where Moodle, Canvas, Brightspace, Blackboard and OAuth put their words, best first. */
const REASON_FIELDS = ['error_description', 'reason', 'message', 'detail', 'errors', 'error', 'title'];

// Moodle repeats a score that it refuses. That has the learner's feedback in it, and differs at every try.
const ECHOED_SCORE = /\{"userId":.*/s;

async function startOf(body: AsyncIterable<Uint8Array> | null): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of body ?? []) {
    chunks.push(chunk);
    bytes += chunk.length;
    if (bytes >= MAX_BODY_BYTES) break;
  }
  return new TextDecoder().decode(Buffer.concat(chunks).subarray(0, MAX_BODY_BYTES));
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function wordsIn(json: unknown, depth = 0): string | undefined {
  if (typeof json === 'string') return json;
  if (typeof json !== 'object' || json === null || depth >= MAX_REASON_DEPTH) return undefined;
  if (Array.isArray(json)) return wordsIn(json[0], depth + 1);
  const fields = new Map(Object.entries(json).map(([name, value]) => [name.toLowerCase(), value as unknown]));
  return REASON_FIELDS.map((name) => wordsIn(fields.get(name), depth + 1)).find(Boolean);
}

function shortLine(text: string): string {
  const characters = Array.from(text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\s]+/gu, ' ').trim());
  return characters.slice(0, MAX_REASON_CHARACTERS).join('') + (characters.length > MAX_REASON_CHARACTERS ? '…' : '');
}

/** `secret` is what the request proved itself with. An LMS may quote it, and instructors read the reason. */
export async function readResponse(response: Response, secret: string): Promise<LmsResponse> {
  const text = (await startOf(response.body)).trim();
  const json = parsed(text);
  const plain = json === undefined && text !== '' && !text.startsWith('<') ? text : undefined;
  // Moodle may give its reason only in the status line.
  const words = wordsIn(json) ?? plain ?? response.statusText;
  return {
    status: response.status,
    json,
    isWebPage: /^<(!doctype html|html)/i.test(text),
    reason: shortLine(words.replaceAll(secret, '…').replace(ECHOED_SCORE, '')),
  };
}
