import type { LearnerDetails } from '#protocol/roster';

const COLUMNS = [
  ['login', 'Login'],
  ['studentNumber', 'Student number'],
  ['canvasId', 'Canvas ID'],
  ['section', 'Section'],
] as const;

/** The further columns of a download, for the details that somebody has. They go last, so that no other column moves. */
export function detailColumns(people: LearnerDetails[]): {
  headings: string[];
  cellsOf: (person: LearnerDetails) => (string | null)[];
} {
  const used = COLUMNS.filter(([field]) => people.some((person) => person[field]));
  return {
    headings: used.map(([, heading]) => heading),
    cellsOf: (person) => used.map(([field]) => person[field] ?? null),
  };
}
