import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import headless from '@xterm/headless';
import { SlipwayError } from '../../common/errors.ts';
import { awaitIdle, TOOLBOX } from '../../runtime/sandbox/commands.ts';
import type { Sandbox, TerminalProcess } from '../../runtime/sandbox/driver.ts';
import { withinSandboxTime } from '../../runtime/sandbox/sandbox-time.ts';

// Wide enough that Docker's tables are not folded.
const SIZE = { cols: 200, rows: 50 };
// A private operating system command, with which toolbox/report-commands says what the shell is doing.
const REPORT = 7770;
// In sandbox time. The longest honest step builds an image.
const STEP_TIMEOUT_MS = 180_000;
// Some programs print nothing, and some never pause.
const TURN_TIMEOUT_MS = 8000;

export interface Typed {
  /** What the terminal shows, from the end of the command to the next prompt. */
  output: string;
  /** That of the last command in it to fail, or 0. */
  exitCode: number;
  folder: string;
}

/** Uses a real terminal as a learner does: a Run button pastes its block, and presses Enter. */
export class ScriptedTerminal extends EventEmitter<{ started: []; ended: [exitCode: number, folder: string] }> {
  readonly #screen = new headless.Terminal({ ...SIZE, scrollback: 5000, allowProposedApi: true, logLevel: 'off' });
  readonly #sandbox: Sandbox;
  readonly #shell: TerminalProcess;
  readonly #signal: AbortSignal;
  readonly #gone = new AbortController();
  #firstRow: number | undefined;
  /** Where the shell started. */
  folder = '';

  static async open(sandbox: Sandbox, signal: AbortSignal): Promise<ScriptedTerminal> {
    const terminal = new ScriptedTerminal(sandbox, signal);
    try {
      await terminal.#withinStepTime((limit) => terminal.#begin(limit));
      return terminal;
    } catch (error) {
      await terminal.close();
      throw error;
    }
  }

  private constructor(sandbox: Sandbox, signal: AbortSignal) {
    super();
    this.#sandbox = sandbox;
    this.#signal = signal;
    this.#shell = sandbox.openTerminal(SIZE);
    this.#shell.onOutput((bytes) => {
      this.#screen.write(bytes);
    });
    this.#shell.onExit(() => {
      this.#gone.abort();
    });
    // Programs ask the terminal where its cursor is, and wait for the answer.
    this.#screen.onData((reply) => {
      this.#send(reply);
    });
    this.#screen.parser.registerOscHandler(REPORT, (report) => {
      const [word, exitCode, ...folder] = report.split(';');
      if (word === 'ended') {
        this.emit('ended', Number(exitCode), folder.join(';'));
      } else {
        this.#firstRow ??= this.#screen.buffer.normal.baseY + this.#screen.buffer.normal.cursorY;
        this.emit('started');
      }
      return true;
    });
  }

  run(command: string, keys: string[]): Promise<Typed> {
    return this.#withinStepTime((signal) => this.#run(command, keys, signal));
  }

  async close(): Promise<void> {
    await this.#shell.close();
  }

  #withinStepTime<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    return withinSandboxTime(this.#sandbox, STEP_TIMEOUT_MS, (late) =>
      work(AbortSignal.any([late, this.#signal, this.#gone.signal])),
    );
  }

  async #run(command: string, keys: string[], signal: AbortSignal): Promise<Typed> {
    this.#screen.reset();
    this.#firstRow = undefined;
    const typing = once(this, 'started', { signal }).then(async () => {
      for (const key of keys) {
        await this.#awaitTurn();
        this.#send(key);
      }
    });
    const ending = once(this, 'ended', { signal }) as Promise<[number, string]>;
    this.#send(`\x1b[200~${command}\x1b[201~\r`);
    try {
      const [[exitCode, folder]] = await Promise.all([ending, typing]);
      return { output: this.#output, exitCode, folder };
    } catch (error) {
      if (this.#signal.aborted || !signal.aborted) throw error;
      const what = this.#gone.signal.aborted
        ? 'the shell ended'
        : 'the prompt did not come back; if it waits for input, add a `keys` block';
      throw new SlipwayError(`${what}\n${this.#output}`);
    }
  }

  async #begin(signal: AbortSignal): Promise<void> {
    while (!this.#screen.modes.bracketedPasteMode) await sleep(20, undefined, { signal });
    const ready = once(this, 'ended', { signal }) as Promise<[number, string]>;
    this.#send(`. ${TOOLBOX}/report-commands\r`);
    [, this.folder] = await ready;
  }

  /**
   * As a person would, it lets the program start and have its say. Calm alone does not show that: an engine can be
   * asleep in the middle of starting a container, and an entrypoint script would then swallow Ctrl-C.
   */
  #awaitTurn(): Promise<void> {
    return withinSandboxTime(this.#sandbox, TURN_TIMEOUT_MS, async (late) => {
      let shown: string;
      do {
        shown = this.#output;
        await sleep(300);
        await awaitIdle(this.#sandbox);
      } while ((shown === '' || shown !== this.#output) && !late.aborted);
    });
  }

  #send(text: string): void {
    this.#shell.write(Buffer.from(text));
  }

  get #output(): string {
    const buffer = this.#screen.buffer.normal;
    let text = '';
    for (let row = this.#firstRow ?? 0; row < buffer.length; row++) {
      const line = buffer.getLine(row);
      text += `${line?.isWrapped ? '' : '\n'}${line?.translateToString(!buffer.getLine(row + 1)?.isWrapped) ?? ''}`;
    }
    return text.trim();
  }
}
