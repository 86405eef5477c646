import type { ClassProgress, ProgressScope, ProgressTable } from '#protocol/class-progress';

/** What each chart of the Progress tab is given. */
export interface ProgressView {
  classId: string;
  /** What `progress` is about. */
  scope: ProgressScope;
  progress: ClassProgress;
  download: (table: ProgressTable) => Promise<void>;
}

/** A chart shows the commonest, and its table has them all. */
export const MAX_BARS = 8;

export const minutes = (value: number | null): string => (value === null ? '–' : value.toLocaleString());
