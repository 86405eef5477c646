import type { ClassProgress, ProgressTable } from '#protocol/class-progress';
import { BEHIND_LABELS, NOT_STARTED_LABELS, rangeLabel } from '#protocol/progress-rules';

type Row = (string | number | null)[];

const plain = (text: string): string => text.replaceAll('`', '');

/** The rows behind one chart, for a spreadsheet. They have the numbers that the page shows. */
export function progressTable(progress: ClassProgress, table: ProgressTable): Row[] {
  const { learners, parts, notStarted, behind, checks, mistakes, time } = progress;
  const person = (learner: number): Row => [learners[learner]?.name ?? '', learners[learner]?.email ?? ''];
  const unreadable = progress.unreadable.map(({ name }) => [name, null, 'Their work cannot be read']);
  switch (table) {
    case 'overview':
      return [
        ['Title', 'Graded', 'Started', 'Not started', 'Not joined', 'Median minutes', 'Not open until'],
        ...parts.map((part) => [
          part.title,
          part.graded,
          part.started,
          part.notStarted,
          part.notJoined,
          part.medianMinutes,
          part.opensAt,
        ]),
      ];
    case 'not-started':
      return [
        ['Name', 'Email', 'Status'],
        ...notStarted.map(({ learner, reason }) => [...person(learner), NOT_STARTED_LABELS[reason]]),
        ...unreadable,
      ];
    case 'behind': {
      // One row for each learner, so that a mail merge writes to each of them once.
      const rules = Object.entries(BEHIND_LABELS);
      return [
        ['Name', 'Email', 'Reasons', ...rules.map(([, label]) => label)],
        ...behind.map(({ learner, reasons }) => [
          ...person(learner),
          reasons.map(({ text }) => text).join(' '),
          ...rules.map(([rule]) => Number(reasons.some((reason) => reason.rule === rule))),
        ]),
        ...unreadable.map((row) => [...row, ...rules.map(() => null)]),
      ];
    }
    case 'checks':
      return [
        ['Check', 'Exercise', 'Assignment', 'Failed', 'Not reached', 'Graded'],
        ...checks.map((check) => [
          plain(check.title),
          check.exerciseTitle,
          check.assignmentTitle,
          check.failed.length,
          check.notReached,
          check.graded,
        ]),
      ];
    case 'mistakes':
      return [
        ['Mistake', 'Exercises', 'Learners', 'In graded work', 'On the way'],
        ...mistakes.map(({ phrase, exerciseTitles, inGradedWork, onTheWay }) => [
          plain(phrase),
          exerciseTitles.join(' / '),
          inGradedWork.length + onTheWay.length,
          inGradedWork.length,
          onTheWay.length,
        ]),
      ];
    case 'time':
      return [
        ['Minutes', 'Count', 'Median minutes'],
        ...time.ranges.map((range) => [rangeLabel(range), range.count, null]),
        ['All', time.count, time.medianMinutes],
      ];
  }
}
