import { once } from 'node:events';
import headless from '@xterm/headless';
import { expect } from 'vitest';
import WebSocket from 'ws';
import { eventually } from './slipway.ts';

/** A learner as a program: a cookie, the API, and terminals. */
export class Learner {
  url: string;
  cookie = '';

  constructor(url: string) {
    this.url = url;
  }

  static async join(url: string) {
    const learner = new Learner(url);
    const response = await learner.fetch('POST', '/api/session');
    learner.cookie = response.headers.getSetCookie()[0].split(';')[0];
    return learner;
  }

  fetch(method: string, path: string, body?: unknown, headers = {}) {
    const json = body === undefined ? {} : { 'content-type': 'application/json' };
    return fetch(this.url + path, {
      method,
      headers: { cookie: this.cookie, ...json, ...headers },
      body: JSON.stringify(body),
    });
  }

  async json(method: string, path: string, body?: unknown) {
    return (await this.fetch(method, path, body)).json();
  }

  /** A request that must succeed. It keeps a new cookie, as a browser would. */
  async ok(method: string, path: string, body?: unknown) {
    const response = await this.fetch(method, path, body);
    const text = await response.text();
    expect(response.ok, `${method} ${path}: ${response.status} ${text}`).toBe(true);
    this.cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? this.cookie;
    return text ? JSON.parse(text) : undefined;
  }

  /** The status and message of a request that should fail. */
  async refusal(method: string, path: string, body?: unknown) {
    const response = await this.fetch(method, path, body);
    return `${response.status} ${(await response.json().catch(() => ({}))).error}`;
  }

  state() {
    return this.json('GET', '/api/sandbox');
  }

  /** The state, once it matches. */
  until(expected: object) {
    return eventually(async () => {
      const state = await this.state();
      expect(state).toMatchObject(expected);
      return state;
    });
  }

  async open(lessonId: string | null, replace = false) {
    expect((await this.fetch('POST', '/api/sandbox', { lessonId, replace })).status).toBe(200);
    return this.until({ phase: 'ready', lessonId });
  }

  /** Resolves when the sandbox is asleep. */
  async pause() {
    return this.ok('POST', `/api/sandboxes/${(await this.state()).id}/sleep`);
  }

  socket(path: string, headers = {}) {
    return new WebSocket(this.url.replace('http', 'ws') + path, { headers: { cookie: this.cookie, ...headers } });
  }

  /** 101 if a WebSocket opens, and otherwise the status that refused it. */
  upgradeStatus(path: string, headers = {}) {
    const socket = this.socket(path, headers);
    return new Promise((resolve) => {
      socket.on('error', () => undefined);
      socket.on('open', () => resolve(101));
      socket.on('unexpected-response', (_request, response) => resolve(response.statusCode));
    }).finally(() => socket.terminate());
  }

  async terminal(number = 1) {
    const { id } = await this.state();
    const terminal = new TestTerminal(this.socket(`/api/sandboxes/${id}/terminals/${number}?cols=120&rows=30`));
    await once(terminal.socket, 'open');
    await terminal.shows(' $');
    return terminal;
  }
}

export class TestTerminal {
  socket: WebSocket;
  xterm = new headless.Terminal({ cols: 120, rows: 30, allowProposedApi: true, logLevel: 'off' });
  receivedBytes = 0;
  acknowledging = true;
  #commands = 0;

  constructor(socket: WebSocket) {
    this.socket = socket;
    this.xterm.onData((answer) => this.type(answer));
    socket.on('error', () => undefined);
    socket.on('message', (data: Buffer, isBinary) => {
      if (!isBinary) {
        const { type, content } = JSON.parse(data.toString());
        return type === 'screen' && this.xterm.write(`\x1bc${content}`);
      }
      this.receivedBytes += data.length;
      this.xterm.write(data, () => this.acknowledging && this.send({ type: 'ack', bytes: data.length }));
    });
  }

  get text() {
    const buffer = this.xterm.buffer.active;
    return Array.from({ length: buffer.length }, (_, row) => buffer.getLine(row)!.translateToString(true).trimEnd())
      .join('\n')
      .trimEnd();
  }

  send(message: object) {
    this.socket.send(JSON.stringify(message));
  }

  type(keys: string) {
    this.socket.send(Buffer.from(keys));
  }

  shows(text: string | RegExp) {
    return eventually(() => expect(this.text).toMatch(text));
  }

  /** Runs a command to its end, and returns what it printed. */
  async run(command: string) {
    const mark = `${Date.now()}.${++this.#commands}`;
    this.type(`echo "<"${mark}; ${command}; echo ">"${mark}\r`);
    await this.shows(`>${mark}`);
    return this.text.split(`<${mark}\n`)[1].split(`>${mark}`)[0].trim();
  }
}
