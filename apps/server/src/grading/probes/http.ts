import { get, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import type { Sandbox } from '../../sandbox/driver.ts';
import { SandboxAgent } from '../../sandbox/http-agent.ts';

export interface Page {
  status: number;
  headers: IncomingHttpHeaders;
  body: string;
}

// Checks look at the start of a page.
const MAX_BODY_BYTES = 256 * 1024;
const LIMITS = { maxBytes: 4 * MAX_BODY_BYTES, timeoutMs: 8000 };

/** Fetches a page as `curl` in the learner's shell would. Redirects are not followed. */
export async function fetchPage(sandbox: Sandbox, url: URL): Promise<Page> {
  const agent = new SandboxAgent(sandbox, { host: url.hostname, port: Number(url.port || 80) }, { limits: LIMITS });
  try {
    return await new Promise<Page>((resolve, reject) => {
      const request = get(
        url,
        { agent, headers: { 'user-agent': 'slipway-check', connection: 'close' } },
        (response) => {
          readPage(response).then(resolve, reject);
        },
      );
      request.on('error', reject);
    });
  } finally {
    agent.destroy();
  }
}

async function readPage(response: IncomingMessage): Promise<Page> {
  let body = Buffer.alloc(0);
  for await (const chunk of response as AsyncIterable<Buffer>) {
    body = Buffer.concat([body, chunk]);
    if (body.length >= MAX_BODY_BYTES) break;
  }
  return { status: response.statusCode ?? 0, headers: response.headers, body: body.toString() };
}
