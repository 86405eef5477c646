import type { LearnerDetails } from '#protocol/roster';

const COLUMNS = [
  { field: 'email', title: 'Email' },
  { field: 'login', title: 'Login' },
  { field: 'studentNumber', title: 'Student number' },
  { field: 'canvasId', title: 'Canvas ID' },
  { field: 'section', title: 'Section' },
] as const;

/** The columns that say something about at least one of these people. */
export const detailColumns = (people: LearnerDetails[]): (typeof COLUMNS)[number][] =>
  COLUMNS.filter(({ field }) =>
    people.some((person) => person[field] && (field !== 'login' || person.login !== person.email)),
  );

/** Enough to tell two learners of one name apart. */
export const identifierOf = ({ email, login, studentNumber, canvasId }: LearnerDetails): string =>
  [email, login, studentNumber, canvasId].find(Boolean) ?? '';
