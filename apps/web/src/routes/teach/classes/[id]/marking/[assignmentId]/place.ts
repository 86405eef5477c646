import type { MarkingCell, MarkingList } from '#protocol/marking';

export type MarkedLearner = MarkingList['learners'][number];

export const FILTERS = {
  work: { title: 'Submitted work', matches: ({ submitted }) => submitted },
  'no-feedback': { title: 'No feedback yet', matches: ({ submitted, hasFeedback }) => submitted && !hasFeedback },
  'not-full': { title: 'Not full points', matches: ({ points }, maxPoints) => points !== null && points < maxPoints },
  late: { title: 'Late', matches: ({ late }) => late },
  unchecked: { title: 'Not fully checked', matches: ({ unchecked }) => unchecked },
  overridden: { title: 'Overridden', matches: ({ overridden }) => overridden },
  'no-work': { title: 'Nothing submitted', matches: ({ submitted }) => !submitted },
  all: { title: 'Everyone', matches: () => true },
} satisfies Record<string, { title: string; matches: (cell: MarkingCell, maxPoints: number) => boolean }>;

export type Filter = keyof typeof FILTERS;

/** Where a marker is, as the address says. */
export interface Place {
  /** Of the exercise. */
  index: number;
  lessonId: string;
  show: Filter;
  /** Those whom the filter shows. */
  shown: MarkedLearner[];
  /** They need not be among those: saving feedback takes a learner out of "No feedback yet". */
  learner: MarkedLearner | undefined;
  previous: MarkedLearner | undefined;
  next: MarkedLearner | undefined;
}

export function shownBy(show: Filter, { exercises, learners }: MarkingList, index: number): MarkedLearner[] {
  const maxPoints = exercises[index]?.maxPoints ?? 0;
  // Someone whose work cannot be read must not go unnoticed.
  return learners.filter(({ cells }) => !cells[index] || FILTERS[show].matches(cells[index], maxPoints));
}

export function placeIn(list: MarkingList, query: URLSearchParams): Place {
  const { exercises, learners } = list;
  const index = Math.max(
    0,
    exercises.findIndex(({ lessonId }) => lessonId === query.get('exercise')),
  );
  const show = (Object.keys(FILTERS) as Filter[]).find((key) => key === query.get('show')) ?? 'work';
  const shown = shownBy(show, list, index);
  const learner = learners.find(({ studentId }) => studentId === query.get('learner')) ?? shown[0];
  const position = learner ? learners.indexOf(learner) : 0;
  return {
    index,
    lessonId: exercises[index]?.lessonId ?? '',
    show,
    shown,
    learner,
    previous: shown.findLast((other) => learners.indexOf(other) < position),
    next: shown.find((other) => learners.indexOf(other) > position),
  };
}

/** The same query with some parts changed. Null removes one. */
export function queryWith(query: URLSearchParams, changes: Record<string, string | null>): string {
  const changed = new URLSearchParams(query);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) changed.delete(name);
    else changed.set(name, value);
  }
  return `?${changed.toString()}`;
}
