import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { expect, onTestFinished } from 'vitest';

// Real connections on the loopback address, for tests that must choose every byte. All are closed when the test ends.

/** One end of a connection, and all that it has received. A character stands for one byte. */
export class Wire {
  readonly socket: Socket;
  readonly closed: Promise<unknown>;
  received = '';

  constructor(socket: Socket) {
    this.socket = socket;
    this.closed = new Promise((resolve) => socket.on('close', resolve));
    socket.on('data', (chunk: Buffer) => (this.received += chunk.toString('latin1'))).on('error', () => undefined);
    onTestFinished(() => void socket.destroy());
  }

  send(text: string): this {
    this.socket.write(text, 'latin1');
    return this;
  }

  async receives(text: string): Promise<void> {
    await expect.poll(() => this.received, { timeout: 10_000, interval: 5 }).toContain(text);
  }

  /** Each value of a header in the first message. */
  header(name: string): string[] {
    const head = this.received.split('\r\n\r\n')[0] ?? '';
    return [...head.matchAll(new RegExp(`^${name}: (.*)$`, 'gim'))].map(([, value = '']) => value);
  }
}

export async function listen(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const sockets: Socket[] = [];
  server.on('connection', (socket) => sockets.push(socket));
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return (server.address() as AddressInfo).port;
}

export async function dial(port: number): Promise<Socket> {
  const socket = connect(port, '127.0.0.1');
  await once(socket, 'connect');
  return socket.on('error', () => socket.destroy());
}

/** A server that says nothing by itself. `next` gives its next connection, once the head of a request has come. */
export async function silentServer(): Promise<{ port: number; next: () => Promise<Wire> }> {
  const waiting: Wire[] = [];
  const port = await listen(createServer((socket) => waiting.push(new Wire(socket))));
  async function next(): Promise<Wire> {
    await expect.poll(() => waiting.length, { timeout: 10_000, interval: 5 }).toBeGreaterThan(0);
    const wire = waiting.shift() as Wire;
    await wire.receives('\r\n\r\n');
    return wire;
  }
  return { port, next };
}

/** The head of a request or of an answer. */
export const head = (...lines: string[]): string => [...lines, '', ''].join('\r\n');
