import { request as send, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { codeOf } from '../../../common/errors.ts';
import type { Sandbox } from '../../../runtime/sandbox/driver.ts';
import { SandboxAgent } from '../../../runtime/sandbox/http-agent.ts';

export interface Page {
  status: number;
  headers: IncomingHttpHeaders;
  body: string;
}

export interface ProbeRequest {
  method?: string;
  headers?: Record<string, string>;
  body?: string;
}

// Checks look at the start of a page.
const MAX_BODY_BYTES = 256 * 1024;
const LIMITS = { maxBytes: 4 * MAX_BODY_BYTES, timeoutMs: 8000 };

/** Fetches a page as `curl` in the learner's shell would. Redirects are not followed. */
export async function fetchPage(
  sandbox: Sandbox,
  url: URL,
  { method, headers, body }: ProbeRequest = {},
): Promise<Page> {
  const agent = new SandboxAgent(sandbox, { host: url.hostname, port: Number(url.port || 80) }, { limits: LIMITS });
  try {
    return await new Promise<Page>((resolve, reject) => {
      const request = send(
        url,
        { agent, method, headers: { 'user-agent': 'slipway-check', connection: 'close', ...headers } },
        (response) => {
          readPage(response).then(resolve, reject);
        },
      );
      request.on('error', reject).end(body);
    });
  } finally {
    agent.destroy();
  }
}

const FAILURES: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was closed with no answer',
  EPIPE: 'the connection was closed with no answer',
  ELIMIT: 'no answer came in time',
};

/** Why a fetch got no page, to follow "but". An error that is not the server's doing is thrown again. */
export function describeSilence(error: unknown): string {
  const reason = codeOf(error) ?? '';
  const found = reason.startsWith('HPE_') ? 'what answered does not speak HTTP' : FAILURES[reason];
  if (!found) throw error;
  return found;
}

async function readPage(response: IncomingMessage): Promise<Page> {
  let body = Buffer.alloc(0);
  for await (const chunk of response as AsyncIterable<Buffer>) {
    body = Buffer.concat([body, chunk]);
    if (body.length >= MAX_BODY_BYTES) break;
  }
  return { status: response.statusCode ?? 0, headers: response.headers, body: body.toString() };
}
