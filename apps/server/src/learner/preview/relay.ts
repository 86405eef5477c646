import { request as httpRequest, type IncomingMessage, type ServerResponse } from 'node:http';
import { pipeline, type Duplex } from 'node:stream';
import { codeOf } from '../../common/errors.ts';
import type { GradingTarget } from '../../course/grading/inspection.ts';
import { listenersOf } from '../../course/grading/probes/network.ts';
import { SandboxAgent } from '../../runtime/sandbox/http-agent.ts';
import { explainDeadPort } from './dead-port.ts';
import { localPortOf, towardsApp, towardsBrowser } from './headers.ts';
import { sendPage } from './page.ts';

// An app that has not begun to answer by then is reported, instead of leaving a blank pane.
const ANSWER_TIMEOUT_MS = 30_000;
// As many as a browser opens to one host.
const CONNECTIONS = { maxSockets: 6, maxFreeSockets: 2 };

export function refuseUpgrade(browser: Duplex, status: string): void {
  browser.end(`HTTP/1.1 ${status}\r\nconnection: close\r\n\r\n`);
}

/**
 * Carries requests and WebSockets to one port of a sandbox. What answers there is a beginner's, and may be anything.
 *
 * This does not use http-proxy-3, which has no option for Node's lenient parser, and calls its hooks too late to choose
 * it. It fails "shows a hand-written answer with bare line feeds" in relay.test.ts.
 */
export class Relay {
  readonly #subject: GradingTarget;
  readonly #port: number;
  readonly #agent: SandboxAgent;

  constructor(subject: GradingTarget, port: number) {
    this.#subject = subject;
    this.#port = port;
    this.#agent = new SandboxAgent(subject.sandbox, { host: 'localhost', port }, { reuse: CONNECTIONS });
  }

  request(request: IncomingMessage, response: ServerResponse, mayRepeat = request.method === 'GET'): void {
    const headers = towardsApp(request.headers, this.#port);
    // As lenient as curl, since `echo` and `nc` make a fine first web server. Each answer is framed anew for the browser.
    const outgoing = httpRequest({
      method: request.method,
      path: request.url,
      headers,
      agent: this.#agent,
      insecureHTTPParser: true,
    });
    const timer = setTimeout(
      () => outgoing.destroy(Object.assign(new Error('no answer'), { code: 'ETIMEDOUT' })),
      ANSWER_TIMEOUT_MS,
    );
    let settled = false;
    const settle = (): boolean => {
      clearTimeout(timer);
      return !settled && (settled = true);
    };
    response.on('close', () => {
      settle();
      if (!response.writableFinished) outgoing.destroy();
    });

    outgoing.on('response', (answer) => {
      if (!settle()) return;
      this.#pass(answer, response).catch(() => {
        outgoing.destroy();
        this.#report(response, 'Something answers there, but with a status or a header that HTTP does not allow.');
      });
    });
    // Once there is an answer, its own stream carries any failure.
    outgoing.on('error', (error) => {
      if (!settle()) return;
      // The app may close a kept connection just as we use it.
      if (mayRepeat && outgoing.reusedSocket && codeOf(error) === 'ECONNRESET') this.request(request, response, false);
      else void this.#explain(codeOf(error) ?? '', response);
    });
    request.pipe(outgoing);
  }

  upgrade(request: IncomingMessage, browser: Duplex, head: Buffer): void {
    const headers = {
      ...towardsApp(request.headers, this.#port),
      connection: 'Upgrade',
      upgrade: request.headers.upgrade,
    };
    const agent = new SandboxAgent(this.#subject.sandbox, { host: 'localhost', port: this.#port });
    const outgoing = httpRequest({ path: request.url, headers, agent });
    browser.on('close', () => outgoing.destroy());
    for (const event of ['error', 'response']) {
      outgoing.on(event, () => {
        refuseUpgrade(browser, '502 Bad Gateway');
      });
    }
    outgoing.on('upgrade', (answer, app, appHead) => {
      const fields = Object.entries({
        ...towardsBrowser(answer.headers),
        connection: 'Upgrade',
        upgrade: answer.headers.upgrade ?? '',
      });
      const lines = fields.flatMap(([name, values]) => [values].flat().map((value) => `${name}: ${value}\r\n`));
      browser.write(`HTTP/1.1 101 Switching Protocols\r\n${lines.join('')}\r\n`);
      browser.write(appHead);
      app.write(head);
      pipeline(browser, app, browser, () => {
        app.destroy();
        browser.destroy();
      });
    });
    outgoing.end();
  }

  close(): void {
    this.#agent.destroy();
  }

  async #pass(answer: IncomingMessage, response: ServerResponse): Promise<void> {
    // A server names its port inside its container when it redirects to itself, so only a listening one means elsewhere.
    const named = localPortOf(answer.headers.location);
    if (
      named !== undefined &&
      named !== this.#port &&
      (await listenersOf(this.#subject.sandbox, 1)).some(({ port }) => port === named)
    ) {
      answer.destroy();
      this.#report(
        response,
        `It redirects to \`${answer.headers.location ?? ''}\`, which is another port. Open that in the Preview tab.`,
      );
      return;
    }
    pipeline(answer, response.writeHead(answer.statusCode ?? 0, towardsBrowser(answer.headers)), () => undefined);
  }

  async #explain(reason: string, response: ServerResponse): Promise<void> {
    if (reason.startsWith('HPE_')) {
      this.#report(response, 'Something listens there, but it does not speak HTTP, so a browser cannot show it.');
    } else if (reason === 'ETIMEDOUT') {
      this.#report(
        response,
        `Something listens there, but it said nothing for ${String(ANSWER_TIMEOUT_MS / 1000)} seconds.`,
      );
    } else {
      const fallback = 'Nothing listens there, and your Docker engine is not answering either.';
      this.#report(response, await explainDeadPort(this.#subject, this.#port).catch(() => fallback));
    }
  }

  #report(response: ServerResponse, text: string): void {
    sendPage(response, 502, `Port ${String(this.#port)} gives no page`, text);
  }
}
