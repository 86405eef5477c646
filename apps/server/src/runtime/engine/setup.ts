/** Carried through every slow step of getting an engine and its images ready. */
export interface Setup {
  signal: AbortSignal;
  /** Announces a step, in words for the user. `fraction` is roughly how much of a first run is done. */
  step(title: string, fraction?: number): void;
}
