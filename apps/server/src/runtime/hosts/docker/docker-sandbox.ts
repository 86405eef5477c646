import { randomBytes } from 'node:crypto';
import type { Duplex } from 'node:stream';
import type Docker from 'dockerode';
import { spawn } from 'node-pty';
import type { NamedMachine } from '#protocol/machines';
import { SlipwayError } from '../../../common/errors.ts';
import { outputOf, QUICK_TIMEOUT_MS } from '../../sandbox/commands.ts';
import {
  MAX_NOTE_BYTES,
  type RunOptions,
  type RunResult,
  type Sandbox,
  type StreamTarget,
  type TerminalProcess,
  type TerminalSize,
} from '../../sandbox/driver.ts';
import type { Load } from '../../sandbox/sandbox-time.ts';
import type { Agent } from './agent.ts';
import { openStream, runCommand } from './exec.ts';
import { readLoad } from './load.ts';
import { PtyInput } from './pty-input.ts';
import { readLines } from './read-lines.ts';

/** Where the trusted scripts of sandbox-images/sandbox/outer are. */
export const OUTER = '/opt/slipway';

// Where outer/keep-disk writes it.
const NOTE = '/proc/1/fd/5/note';

// Deleting a machine's files can take a while, and starting one takes a moment.
const MACHINES_TIMEOUT_MS = 60_000;
const NOT_FOUND = 127;

// Our `docker exec` would otherwise swallow Ctrl-P (history) and Ctrl-P Ctrl-Q (the learner's own detach).
const UNTYPEABLE_DETACH_KEYS = 'ctrl-^,ctrl-@,ctrl-^,ctrl-@,ctrl-],ctrl-^';

export interface DockerClient {
  program: string;
  environment: Record<string, string>;
}

/** Everything goes through exec streams, so this needs no route to the container and works on a remote engine. */
export class DockerSandbox implements Sandbox {
  readonly id: string;
  readonly #container: Docker.Container;
  readonly #client: DockerClient;
  readonly #agent: () => Promise<Agent>;
  /** Set if this stands for another machine than the first. */
  readonly #further: { number: number; first: DockerSandbox } | undefined;
  #reading: Promise<Load> | undefined;

  constructor(
    id: string,
    container: Docker.Container,
    client: DockerClient,
    agent: () => Promise<Agent>,
    further?: { number: number; first: DockerSandbox },
  ) {
    this.#further = further;
    this.#agent = agent;
    this.id = id;
    this.#container = container;
    this.#client = client;
  }

  run(command: string[], options: RunOptions): Promise<RunResult> {
    return runCommand(this.#agent(), [...this.#script('enter'), ...command], options, this);
  }

  probe(command: string[], options: RunOptions): Promise<RunResult> {
    return runCommand(this.#agent(), [...this.#script('probe'), ...command], options, this);
  }

  /** One reading at a time, or each would see the other at work. */
  load(): Promise<Load> {
    if (this.#further) return this.#further.first.load();
    return (this.#reading ??= readLoad(this.#agent()).finally(() => (this.#reading = undefined)));
  }

  connect(target: StreamTarget): Promise<Duplex> {
    const address = target === 'engine' ? [target] : [target.host, String(target.port)];
    return openStream(this.#agent(), [...this.#script('connect'), ...address]);
  }

  openTunnel(relayAll: boolean, trustedCertificate = ''): Promise<Duplex> {
    return openStream(this.#agent(), [`${OUTER}/gateway`, relayAll ? 'open' : 'closed', trustedCertificate]);
  }

  openTerminal({ cols, rows }: TerminalSize): TerminalProcess {
    const terminalId = randomBytes(6).toString('hex');
    const args = [
      'exec',
      '-it',
      '--detach-keys',
      UNTYPEABLE_DETACH_KEYS,
      this.#container.id,
      ...this.#script('terminal'),
      terminalId,
    ];
    // It only copies bytes, and more threads would wake for every key.
    const env = { ...this.#client.environment, GOMAXPROCS: '1' };
    // With no encoding node-pty hands over bytes, whatever its types say, so invalid UTF-8 passes through unharmed.
    const pty = spawn(this.#client.program, args, { cols, rows, encoding: null, env });
    const input = new PtyInput(pty);
    let exited = false;
    pty.onExit(() => (exited = true));

    return {
      onOutput: (listener) => pty.onData(listener as unknown as (data: string) => void),
      onExit: (listener) => pty.onExit(listener),
      write: (bytes) => input.write(bytes),
      resize: (size) => {
        try {
          pty.resize(size.cols, size.rows);
        } catch {
          // The terminal has just closed, and its exit is on its way.
        }
      },
      pause: pty.pause.bind(pty),
      resume: pty.resume.bind(pty),
      close: async () => {
        input.close();
        if (!exited) pty.kill('SIGKILL');
        pty.resume();
        // This fails only when the whole sandbox has gone, and the shell with it.
        await this.#hangUp([terminalId]).catch(() => undefined);
      },
    };
  }

  hangUpTerminals(): Promise<void> {
    return this.#hangUp([]);
  }

  async troubles(): Promise<string[]> {
    return (await readLines(this.#agent(), '.', ['/run/slipway/troubles'])).split('\n');
  }

  listeningSockets(): Promise<string> {
    const init = this.#further ? `/run/slipway/machines/${String(this.#further.number)}/init` : '/proc/$INIT';
    return readLines(this.#agent(), ' 0A ', [`${init}/net/tcp`, `${init}/net/tcp6`]);
  }

  async setMachines(machines: NamedMachine[], signal?: AbortSignal): Promise<Buffer> {
    const command = [`${OUTER}/machines`, ...machines.map(({ number, name }) => `${String(number)}=${name}`)];
    const result = await runCommand(this.#agent(), command, { timeoutMs: MACHINES_TIMEOUT_MS, signal }, this);
    if (result.exitCode !== NOT_FOUND) return outputOf(result, 'Starting the machines');
    throw new SlipwayError(
      'This sandbox is from an earlier version of Slipway, and can have only one machine. Reset it first.',
      'conflict',
    );
  }

  machine(number: number): Sandbox {
    const first = this.#further?.first ?? this;
    if (number === 1) return first;
    return new DockerSandbox(this.id, this.#container, this.#client, this.#agent, { number, first });
  }

  async readNote(): Promise<string> {
    const limits = { timeoutMs: QUICK_TIMEOUT_MS, maxOutputBytes: MAX_NOTE_BYTES };
    return outputOf(await runCommand(this.#agent(), ['cat', NOTE], limits, this), 'Reading the note').toString();
  }

  /** The start of a command that runs one of the outer scripts for this machine. */
  #script(name: string): string[] {
    const choice = this.#further ? ['env', `SLIPWAY_MACHINE=${String(this.#further.number)}`] : [];
    return [...choice, `${OUTER}/${name}`];
  }

  async #hangUp(args: string[]): Promise<void> {
    await runCommand(this.#agent(), [`${OUTER}/hang-up`, ...args], { timeoutMs: QUICK_TIMEOUT_MS });
  }
}
