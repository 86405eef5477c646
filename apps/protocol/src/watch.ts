import type { SandboxView } from './engine-map.ts';
import type { Grading } from './sandbox.ts';

/** What the socket that watches a learner sends. `sandbox` is null while they have none that can be watched. */
export interface Watched {
  sandbox: {
    id: string;
    lessonId: string | null;
    terminals: number[];
    grading: Grading;
    view: SandboxView | undefined;
    /** Whether this instructor may type there. */
    typing: 'no' | 'asked' | 'allowed';
  } | null;
}
