/** What a server does for those who are at home on it. */
export interface LocalLearners {
  /** The sandbox that the store says they have. */
  sandboxOf(key: string): Promise<string | undefined>;
  /** Takes up their sandbox and attempts. After a failure it is called again. */
  arrive(key: string): Promise<void>;
  /** Those who must stay, because something of theirs is running. */
  busy(): Set<string>;
  hasSandbox(learnerId: string): boolean;
  /** They are about to be at home elsewhere. */
  leave(key: string): void;
  /** Whether this server can take sandboxes back just now. */
  ready(): boolean;
  /** Finds the unfinished work that no learner's home covers. */
  resumeUnclaimedWork(): Promise<void>;
}
