import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket from 'ws';
import { commandOf, plainEnvironment, PUBLIC_URL } from '../release.ts';

// The first start may have to build the core images.
const PATIENCE_MS = 15 * 60_000;

/** Asks until there is an answer. */
export async function until<T>(what: string, ask: () => T | Promise<T>) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(200)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

/** Runs a checkout's server, with real sandboxes, for as long as `work` takes. */
export async function withServer<T>(
  checkout: string,
  flags: string[],
  work: (server: { url: string; adminToken?: string }) => Promise<T>,
) {
  const fixed = ['--port', '0', '--public-url', PUBLIC_URL, '--network', 'offline', '--warm-sandboxes', '0'];
  const child = spawn(process.execPath, [commandOf(checkout), 'serve', ...fixed, ...flags], {
    env: plainEnvironment(),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const ended = once(child, 'close');
  let output = '';
  child.stdout.on('data', (bytes) => (output += bytes));
  try {
    const url = await until('the server', () => {
      if (child.exitCode !== null) throw new Error('The server did not start.');
      return /Sandboxes are ready\. Open (\S+)/.exec(output)?.[1];
    });
    return await work({ url, adminToken: /\/invite\/(\S+)/.exec(output)?.[1] });
  } finally {
    child.kill('SIGINT');
    await ended;
  }
}

/** A client with a cookie. The one in test/support needs Vitest, and follows the present API. */
export class Person {
  url: string;
  cookie: string;

  constructor(url: string, cookie = '') {
    this.url = url;
    this.cookie = cookie;
  }

  async fetch(method: string, path: string, body?: object) {
    const type = Buffer.isBuffer(body) ? 'application/octet-stream' : 'application/json';
    const response = await fetch(this.url + path, {
      method,
      headers: { cookie: this.cookie, ...(body && { 'content-type': type }) },
      body: Buffer.isBuffer(body) ? body : JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${await response.text()}`);
    this.cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? this.cookie;
    return response;
  }

  async ask(method: string, path: string, body?: object) {
    const text = await (await this.fetch(method, path, body)).text();
    return text ? JSON.parse(text) : undefined;
  }

  /** Asks for a sandbox, and gives its path once it is ready. */
  async openSandbox(path: string, body: object) {
    await this.ask('POST', path, { ...body, replace: true });
    return until('a sandbox', async () => {
      const state = await this.ask('GET', '/api/sandbox');
      if (state.phase === 'ended') throw new Error(JSON.stringify(state));
      return state.phase === 'ready' && `/api/sandboxes/${state.id}`;
    });
  }

  /** Types a command into the first terminal, and waits for its end. */
  async run(sandbox: string, command: string) {
    const address = `${this.url.replace('http', 'ws')}${sandbox}/terminals/1?cols=120&rows=24`;
    const socket = new WebSocket(address, { headers: { cookie: this.cookie } });
    let screen = '';
    socket.on('message', (bytes) => (screen += bytes));
    await until('a prompt', () => screen.includes('$'));
    socket.send(Buffer.from(`${command}; echo "ended with $?"\r`));
    await until(command, () => /ended with \d/.test(screen));
    socket.close();
  }
}
