import type { SandboxView } from './engine-map.ts';
import type { NamedMachine } from './machines.ts';
import type { Grading } from './sandbox.ts';

export interface FailedCommand {
  /** It grows with each command of a sandbox. */
  key: number;
  terminal: number;
  text: string;
  /** It is 0 if something else showed the failure, such as a container that then died. */
  exitCode: number;
  at: string;
  /** What the coach has told the learner. Backticks mark code. */
  advice: string | null;
}

/** What the socket that watches a learner sends. `sandbox` is null while they have none that can be watched. */
export interface Watched {
  sandbox: {
    id: string;
    lessonId: string | null;
    terminals: number[];
    grading: Grading;
    /** The first machine's. */
    view: SandboxView | undefined;
    /** Each but the first has its view here. */
    machines: (NamedMachine & { view: SandboxView | undefined })[];
    /** The newest first. */
    failedCommands: FailedCommand[];
    /** Whether this instructor may type there. */
    typing: 'no' | 'asked' | 'allowed';
    /** The other staff who are watching. One person at a time may type. */
    others: { name: string; typing: 'no' | 'asked' | 'allowed' }[];
  } | null;
}

export type WatchedSandbox = NonNullable<Watched['sandbox']>;
