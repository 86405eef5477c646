import type { ExerciseStanding } from '#protocol/assignment';
import type { MarkingCell, MarkingList, MarkingSummary } from '#protocol/marking';
import type { Course } from '../../course/lessons/course.ts';
import type { Assignment, Class } from '../../data/records/classes.ts';
import type { WorkRecords } from '../classes/records.ts';
import { standingOf } from '../classes/scoring.ts';
import { workOfClass, type StudentWork } from './class-work.ts';
import type { Regrades } from './regrades.ts';

interface Dependencies {
  course: Course;
  records: WorkRecords;
  regrades: Pick<Regrades, 'isUnderWay'>;
}

const cellOf = ({ points, attempts, countedAttemptId, overrides, feedback }: ExerciseStanding): MarkingCell => ({
  points,
  submitted: attempts.some(({ phase }) => phase !== 'open'),
  hasFeedback: Boolean(feedback.at(-1)?.text),
  late: attempts.some(({ id, late }) => late && id === countedAttemptId),
  overridden: (overrides.at(-1)?.points ?? null) !== null,
  unchecked: attempts.some(({ unchecked }) => unchecked),
});

const exercisesOf = (assignment: Assignment, { student, work }: StudentWork, course: Course): ExerciseStanding[] =>
  work ? standingOf(assignment, { studentId: student.id, classTitle: '', work }, course).exercises : [];

export async function markingSummary(
  klass: Class,
  { course, records, regrades }: Dependencies,
): Promise<MarkingSummary> {
  const everyone = await workOfClass(klass, records);
  const assignments: MarkingSummary['assignments'] = [];
  for (const assignment of klass.assignments) {
    const rows = everyone.map((each) => exercisesOf(assignment, each, course).map(cellOf));
    const learnersWith = (matches: (cell: MarkingCell) => boolean): number =>
      rows.filter((cells) => cells.some(matches)).length;
    assignments.push({
      id: assignment.id,
      title: assignment.rules.title,
      dueAt: assignment.rules.dueAt,
      withWork: learnersWith(({ submitted }) => submitted),
      withFeedback: learnersWith(({ hasFeedback }) => hasFeedback),
      awaitingFeedback: learnersWith(({ submitted, hasFeedback }) => submitted && !hasFeedback),
      regrading: await regrades.isUnderWay(klass.id, assignment.id),
    });
  }
  return { learners: everyone.length, unreadable: everyone.filter(({ work }) => !work).length, assignments };
}

export async function markingList(
  klass: Class,
  assignment: Assignment,
  { course, records }: Omit<Dependencies, 'regrades'>,
): Promise<Omit<MarkingList, 'role'>> {
  const rows = (await workOfClass(klass, records)).map((each) => ({
    each,
    exercises: exercisesOf(assignment, each, course),
  }));
  // A lesson that has left the course still has a title in the attempts at it.
  const titleOf = (lessonId: string, index: number): string =>
    course.find(lessonId)?.title ??
    rows.map(({ exercises }) => exercises[index]).find((exercise) => exercise?.attempts.length)?.title ??
    lessonId;
  return {
    classTitle: klass.title,
    archived: klass.archivedAt !== undefined,
    title: assignment.rules.title,
    exercises: assignment.rules.exercises.map(({ lessonId, points }, index) => ({
      lessonId,
      title: titleOf(lessonId, index),
      maxPoints: points,
    })),
    learners: rows.map(({ each, exercises }) => ({
      studentId: each.student.id,
      name: each.student.name,
      problem: each.work ? null : each.problem,
      cells: exercises.map(cellOf),
    })),
  };
}
