import type { Trouble } from '#protocol/sandbox';
import type { GradingTarget } from '../../course/grading/inspection.ts';

const RESET = 'or reset the sandbox';

// Most of these come from sandbox-images/sandbox/outer/watch-resources.
const MESSAGES = {
  system: "Your sandbox's own files have been deleted. Reset it, and your last saved workspace comes back.",
  machine:
    'One of your machines has been shut down, or its own files have been deleted. Reset the sandbox to get it back.',
  disk: `Your sandbox's disk is full. Delete files or run \`docker system prune\`, ${RESET}.`,
  memory: `Your sandbox ran out of memory, and a program in it was killed. Stop what you do not need, ${RESET}.`,
  processes: `Your sandbox has reached its limit on processes. Stop what is starting them, ${RESET}.`,
  cpu: `Several programs have been competing for your sandbox's CPU, so it is slow. If you did not mean that, stop them, ${RESET}.`,
  inotify: `Your sandbox has no inotify instances left, which programs report as “too many open files”. Stop what is watching files, ${RESET}.`,
  terminals: 'A program opened too many terminals, and was ended.',
  output: `A terminal is printing faster than it can be shown, and is being slowed down. Press Ctrl-C there, ${RESET}.`,
  events: `Your engine reports more than Slipway can follow, so the checks and the map lag. Stop what keeps it busy, ${RESET}.`,
};

type TroubleId = keyof typeof MESSAGES;

// watch-resources looks every two seconds. After these first looks, a quiet sandbox costs one small command a minute.
const LOOKS_MS = [3000, 5000, 10_000, 10_000, 30_000];
const QUIET_LOOK_MS = 60_000;
const TROUBLED_LOOK_MS = 5000;

/** Keeps the list of what a sandbox has run out of, in words for its learner. */
export class Troubles {
  current: Trouble[] = [];
  readonly #subject: GradingTarget;
  readonly #flooding: () => boolean;
  readonly #onChange: () => void;
  #looks: number[] = [];
  #reported: string[] = [];
  #timer: { handle: NodeJS.Timeout; dueAt: number } | undefined;
  #closed = false;

  constructor(subject: GradingTarget, flooding: () => boolean, onChange: () => void) {
    this.#subject = subject;
    this.#flooding = flooding;
    this.#onChange = onChange;
    this.#schedule();
  }

  /** Something has happened that may be the start of trouble. */
  checkSoon(): void {
    this.#looks = [...LOOKS_MS];
    this.#schedule();
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#timer?.handle);
  }

  #schedule(): void {
    const delayMs = Math.min(
      this.#looks.shift() ?? QUIET_LOOK_MS,
      this.current.length > 0 ? TROUBLED_LOOK_MS : Infinity,
    );
    const dueAt = Date.now() + delayMs;
    if (this.#closed || (this.#timer && this.#timer.dueAt <= dueAt)) return;
    clearTimeout(this.#timer?.handle);
    this.#timer = { dueAt, handle: setTimeout(() => void this.#look(), delayMs).unref() };
  }

  async #look(): Promise<void> {
    const { sandbox, machines } = this.#subject;
    this.#reported = await sandbox.troubles().catch(() => this.#reported);
    const flooded = machines.some(({ engine }) => engine.flooded);
    const found = [...this.#reported, ...(this.#flooding() ? ['output'] : []), ...(flooded ? ['events'] : [])];
    const ids = (Object.keys(MESSAGES) as TroubleId[]).filter((id) => found.includes(id));
    if (ids.join() !== this.current.map(({ id }) => id).join()) {
      this.current = ids.map((id) => ({ id, message: MESSAGES[id] }));
      this.#onChange();
    }
    this.#timer = undefined;
    this.#schedule();
  }
}
