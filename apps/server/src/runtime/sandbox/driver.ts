import { randomBytes } from 'node:crypto';
import type { Duplex, Writable } from 'node:stream';
import type { NamedMachine } from '#protocol/machines';
import { SlipwayError } from '../../common/errors.ts';
import type { Measurable } from './sandbox-time.ts';

export interface SandboxLimits {
  memoryMb: number;
  cpus: number;
  processes: number;
  diskMb: number;
}

/** On the container that a sleeping sandbox has become. Its value is the installation's id. */
export const SLEEPING_LABEL = 'dev.slipway.sleeping';
export const MAX_NOTE_BYTES = 4 * 1024 * 1024;

export const newSandboxId = (): string => randomBytes(8).toString('hex');

export interface SandboxRequest {
  /** Chosen by the caller, who then knows the sandbox in a listing even while it boots. */
  id: string;
  /** Which process answers for the sandbox; see reaper.ts. */
  holder: string;
  /** The sandbox stops itself after this long, even if no Slipway is running. */
  backstopSeconds: number;
  /** The id of a sleeping sandbox, whose disk and images the new one gets. Its engine is left for the caller to start. */
  wakes?: string;
  /** Runs while the learner's engine starts. The sandbox is ready when both are done. */
  whileBooting?: (sandbox: Sandbox) => Promise<void>;
  signal?: AbortSignal;
}

export interface SandboxSummary {
  id: string;
  holder: string;
  running: boolean;
  /** Where a driver has several hosts: this one's takes no new learners, or has gone. */
  hostIs?: 'closing' | 'lost';
}

/** All that is left of a sleeping sandbox is its disk. */
export interface SleepingSandbox {
  id: string;
  sleptAt: number;
  diskMb: number;
}

export interface RunOptions {
  /** In sandbox time; see sandbox-time.ts. */
  timeoutMs: number;
  input?: string | Buffer | NodeJS.ReadableStream;
  /** Output beyond this, on either stream, ends the command with an error. The default is 1 MB. */
  maxOutputBytes?: number;
  /** Takes the output as it comes, instead of the result. */
  pipeTo?: { stdout: Writable; stderr: Writable };
  signal?: AbortSignal;
}

export interface RunResult {
  exitCode: number;
  timedOut: boolean;
  stdout: Buffer;
  stderr: Buffer;
}

export interface TerminalSize {
  cols: number;
  rows: number;
}

export interface TerminalProcess {
  onOutput(listener: (bytes: Buffer) => void): void;
  onExit(listener: () => void): void;
  /** Keys are dropped when too many are waiting to be read. */
  write(bytes: Buffer): 'dropped' | undefined;
  resize(size: TerminalSize): void;
  pause(): void;
  resume(): void;
  /** Hangs up the shell as well as the connection to it. */
  close(): Promise<void>;
}

/** The learner's engine, or a TCP port as seen from the learner's shell. */
export type StreamTarget = 'engine' | { host: string; port: number };

/** All that comes out of a sandbox is untrusted: the learner is root there. It stands for its first machine too. */
export interface Sandbox extends Measurable {
  readonly id: string;
  /** Where a driver has several. */
  readonly host?: { name: string; isLost(): Promise<boolean> };
  /** Runs a command as the learner, in their workspace. */
  run(command: string[], options: RunOptions): Promise<RunResult>;
  /** Runs a program from the sandbox's trusted outer system, with only the learner's rights, in their network. */
  probe(command: string[], options: RunOptions): Promise<RunResult>;
  /** If nothing listens at the target, the stream is destroyed with an error. */
  connect(target: StreamTarget): Promise<Duplex>;
  /**
   * The sandbox's one way out, as the frames of gateway/tunnel/frames.ts. A new one replaces the last.
   * With `relayAll`, connections to other addresses than the gateway's come through it too.
   * The learner's engine trusts what `trustedCertificate` has signed.
   */
  openTunnel(relayAll: boolean, trustedCertificate?: string): Promise<Duplex>;
  openTerminal(size: TerminalSize): TerminalProcess;
  /** Ends the shells that a crashed server left. */
  hangUpTerminals(): Promise<void>;
  /** A word for each thing that it has run out of, such as `disk`. */
  troubles(): Promise<string[]>;
  /** The lines of /proc/net/tcp and tcp6 for the sockets that listen in the network of the learner's shell. */
  listeningSockets(): Promise<string>;
  /**
   * Makes these its machines, and gives the SSH keys for them. A new one has no name and no engine yet: see machines.ts.
   * One that is left out is deleted with its files. Number 1 is the machine that it has started with.
   */
  setMachines(machines: NamedMachine[], signal?: AbortSignal): Promise<Buffer>;
  /** The same sandbox, whose commands, connections and terminals are on that machine. */
  machine(number: number): Sandbox;
  /** In a sandbox that has been woken: the note that it was put to sleep with. */
  readNote(): Promise<string>;
}

/** A driver cannot be asked about its sandboxes just now, and they go on running. */
export class HostUnreachableError extends SlipwayError {}

/** The sandbox that was to be woken has been removed, or its host takes no sandboxes. */
export class NotAsleepError extends SlipwayError {}

export interface SandboxDriver {
  /** Resolves once the learner's engine answers. */
  create(request: SandboxRequest): Promise<Sandbox>;
  /** A handle on a sandbox that exists already. */
  get(id: string): Sandbox;
  /** This installation's sandboxes, and no others. */
  list(): Promise<SandboxSummary[]>;
  destroy(id: string): Promise<void>;
  /** Makes a sandbox's disk outlast the `destroy` that is to follow, together with a note of at most MAX_NOTE_BYTES. */
  keepDisk(id: string, note: string): Promise<void>;
  /** Those on a host that does not answer may be missing. */
  listSleeping(): Promise<SleepingSandbox[]>;
  /** A sandbox that has been woken from it keeps the disk. */
  removeSleeping(id: string): Promise<void>;
}
