import type { SandboxView } from './engine-map.ts';
import type { NamedMachine } from './machines.ts';
import type { Grading } from './sandbox.ts';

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
    /** Whether this instructor may type there. */
    typing: 'no' | 'asked' | 'allowed';
  } | null;
}
