import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import WebSocket from 'ws';
import { servingPid } from '../support/serving-pid.ts';

export const LESSON = 'publish-a-port';
export const SOLUTION = 'docker run -d --name web -p 8080:80 nginx';
// Whatever has not happened by then counts as an error.
const PATIENCE_MS = 180_000;

const THIS_CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** Runs `work` beside a checkout's built server, on loopback, with a data folder of its own. */
export async function withServer<T>(
  args: string[],
  work: (server: { url: string; pid: number; log: string[]; adminToken: string }) => Promise<T>,
  checkout = THIS_CHECKOUT,
) {
  const dataDir = mkdtempSync(join(tmpdir(), 'slipway-bench-'));
  const main = join(checkout, 'dist/server/cli/main.js');
  const child = spawn(process.execPath, [
    main,
    'serve',
    '--port',
    '0',
    '--network',
    'offline',
    '--data-dir',
    dataDir,
    ...args,
  ]);
  const ended = once(child, 'close');
  const log: string[] = [];
  createInterface({ input: child.stderr }).on('line', (line) => log.push(line));
  let adminToken = '';
  try {
    for await (const line of createInterface({ input: child.stdout })) {
      adminToken = /\/invite\/(\w+)/.exec(line)?.[1] ?? adminToken;
      const url = /Sandboxes are ready\. Open (\S+)/.exec(line)?.[1];
      if (url) return await work({ url, pid: servingPid(child.pid!), log, adminToken });
    }
    throw new Error(`The server did not start:\n${log.join('\n')}`);
  } finally {
    child.stdout.resume();
    child.kill('SIGINT');
    await ended;
    rmSync(dataDir, { recursive: true });
  }
}

/** Either end of the comparison: a shell through the server, or on bare node-pty. */
export class Shell extends EventEmitter {
  text = '';
  readonly type: (keys: string) => void;

  constructor(type: (keys: string) => void) {
    super();
    this.type = type;
  }

  print(output: string) {
    this.text = (this.text + output).slice(-4000);
    this.emit('output');
  }

  async shows(text: string) {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    while (!this.text.includes(text)) await once(this, 'output', { signal });
  }

  /** Resolves when the command has succeeded. */
  async run(command: string) {
    this.text = '';
    this.type(`${command}; echo "$?-retur"ned\r`);
    await this.shows('-returned');
    if (!/(?<!\d)0-returned/.test(this.text)) throw new Error(`${command} failed: ${this.text.slice(-300)}`);
  }
}

/** Does what a learner's page does: the same requests, and the same three sockets. */
export class Page extends EventEmitter {
  state;
  shell: Shell;
  readonly #url: string;
  readonly #sockets: WebSocket[] = [];
  cookie = '';

  constructor(url: string) {
    super();
    this.#url = url;
  }

  async request(method: string, path: string, body?: object) {
    const headers = { cookie: this.cookie, ...(body && { 'content-type': 'application/json' }) };
    const response = await fetch(this.#url + path, { method, headers, body: JSON.stringify(body) });
    const answer = await response.json();
    if (!response.ok) throw new Error(`${method} ${path}: ${answer.error}`);
    this.cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? this.cookie;
    return answer;
  }

  /** As the course page, before a lesson is opened. */
  async arrive() {
    await this.request('POST', '/api/session');
    return this;
  }

  /** From asking for the lesson to a prompt. */
  async open(lessonId = LESSON) {
    await this.request('GET', `/api/lessons/${lessonId}`);
    for (const socket of this.#sockets.splice(0)) socket.terminate();
    this.state = undefined;
    this.#socket('/api/sandbox/live').on('message', (data) => {
      this.state = JSON.parse(String(data));
      this.emit('state');
    });
    await this.until(() => true);
    this.state = await this.request('POST', '/api/sandbox', { lessonId, replace: true }).then((asked) =>
      this.state.phase === 'ended' ? asked : this.state,
    );
    await this.until((state) => state.phase === 'ready' && state.lessonId === lessonId);

    const base = `/api/sandboxes/${this.state.id}`;
    const terminal = this.#socket(`${base}/terminals/1?cols=100&rows=24`);
    this.#socket(`${base}/view`);
    this.shell = new Shell((keys) => terminal.send(Buffer.from(keys)));
    let unacknowledged = 0;
    terminal.on('message', (data: Buffer, isBinary) => {
      this.shell.print(isBinary ? data.toString() : (JSON.parse(data.toString()).content ?? ''));
      if (!isBinary || (unacknowledged += data.length) < 16 * 1024) return;
      terminal.send(JSON.stringify({ type: 'ack', bytes: unacknowledged }));
      unacknowledged = 0;
    });
    await this.shell.shows('$');
    return this;
  }

  async until(holds: (state) => boolean) {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    while (!this.state || !holds(this.state)) {
      if (this.state?.phase === 'ended') throw new Error(this.state.message);
      await once(this, 'state', { signal });
    }
  }

  async pause() {
    await this.request('POST', `/api/sandboxes/${this.state.id}/sleep`);
  }

  async leave() {
    await this.request('DELETE', `/api/sandboxes/${this.state.id}`);
    for (const socket of this.#sockets) socket.terminate();
  }

  #socket(path: string) {
    const socket = new WebSocket(this.#url.replace('http', 'ws') + path, { headers: { cookie: this.cookie } });
    this.#sockets.push(socket.on('error', () => undefined));
    return socket;
  }
}
