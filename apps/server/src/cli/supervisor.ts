import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';

// `slipway serve` is two processes: the server, and a parent that starts it again after a fault. This file has both
// ends of the link between them.

/** The exit code with which the server asks to be started again. It never reaches whoever ran the command. */
export const RESTART_CODE = 70;

// Not a setting, so it does not start with SLIPWAY_.
const VARIABLE = 'SUPERVISED_SLIPWAY';
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
// A fault that comes back at once must not keep the machine busy with restarts. The pause doubles.
const FIRST_PAUSE_MS = 1000;
const LONGEST_PAUSE_MS = 30_000;
const STABLE_AFTER_MS = 60_000;

interface Restart {
  port: number;
  /** In words that follow "after". */
  cause: string;
}

const given = process.env[VARIABLE];
// The server's own children are not supervised.
Reflect.deleteProperty(process.env, VARIABLE);

export const isSupervised = given !== undefined;

/** In the server: set if it takes the place of one that failed. */
export const restart = given ? (JSON.parse(given) as Restart) : undefined;

if (isSupervised) {
  // Whoever kills the command kills the server, as if they were one process.
  const die = (): boolean => process.kill(process.pid, 'SIGKILL');
  if (!process.connected) die();
  process.on('disconnect', die).channel?.unref();
}

/** In the server. One that fails before it has first listened is not started again. */
export function reportListening(port: number): void {
  if (isSupervised) process.send?.(port);
}

/** Runs `program` with this process's arguments until it ends for good, and gives its exit code. */
export async function supervise(program: URL): Promise<number> {
  const stopping = new AbortController();
  let server: ChildProcess | undefined;
  let port: number | undefined;
  for (const name of STOP_SIGNALS) {
    process.on(name, () => {
      stopping.abort();
      server?.kill(name);
    });
  }

  for (let next: Restart | undefined, pauseMs = 0; ;) {
    const startedAt = Date.now();
    server = fork(program, process.argv.slice(2), {
      env: { ...process.env, [VARIABLE]: next ? JSON.stringify(next) : '' },
    }).on('message', (listeningOn: number) => (port = listeningOn));
    const [code, signal] = (await once(server, 'exit')) as [number | null, NodeJS.Signals | null];
    const exitCode = signal ? 128 + constants.signals[signal] : code === RESTART_CODE ? 2 : (code ?? 2);
    const failed = signal ? !STOP_SIGNALS.some((name) => name === signal) : code === RESTART_CODE;
    if (!failed || port === undefined) return exitCode;

    if (Date.now() - startedAt > STABLE_AFTER_MS) pauseMs = 0;
    await sleep(pauseMs, undefined, { signal: stopping.signal }).catch(() => undefined);
    if (stopping.signal.aborted) return exitCode;
    pauseMs = Math.min(LONGEST_PAUSE_MS, Math.max(FIRST_PAUSE_MS, 2 * pauseMs));
    next = { port, cause: signal ? `its process was ended by ${signal}` : 'a fault of its own' };
  }
}
