import type { AssignmentStanding } from '#protocol/assignment';
import type { Gradebook } from '#protocol/class';
import { messageOf } from '../../common/errors.ts';
import type { Class, Student } from '../../data/records/classes.ts';
import { detailColumns } from '../roster/detail-columns.ts';
import { detailsOf } from '../roster/identity.ts';
import { staffIdsOf } from '../staff/roles.ts';
import type { ClassDependencies } from './assignments.ts';
import { enrolledIn } from './classes.ts';
import { maxPointsOf, standingOf, sumOf } from './scoring.ts';

type Row = Gradebook['rows'][number];

const NO_COLUMN = 'This assignment has no column in the LMS. Link to it there, and open that link once.';

const byName = new Intl.Collator('en', { numeric: true });

export const studentsByName = (klass: Class): Student[] =>
  enrolledIn(klass).sort((a, b) => byName.compare(a.name, b.name));

export async function standingsOf(
  klass: Class,
  studentId: string,
  { records, course }: ClassDependencies,
): Promise<AssignmentStanding[]> {
  const work = await records.coursework.get(studentId);
  return klass.assignments.map((assignment) =>
    standingOf(assignment, { studentId, classTitle: klass.title, work }, course),
  );
}

async function cellsOf(klass: Class, studentId: string, { records, course }: ClassDependencies): Promise<Row['cells']> {
  const work = await records.coursework.get(studentId);
  return klass.assignments.map((assignment) => {
    const { points, exercises } = standingOf(assignment, { studentId, classTitle: klass.title, work }, course);
    const unsent = work.unsent[assignment.id];
    const noColumn = klass.lms !== undefined && assignment.lineItems.length === 0 && points !== null;
    return {
      points,
      late: exercises.some(({ attempts, countedAttemptId }) =>
        attempts.some(({ id, late }) => late && id === countedAttemptId),
      ),
      overridden: exercises.some(({ overrides }) => (overrides.at(-1)?.points ?? null) !== null),
      unchecked: exercises.some(({ attempts }) => attempts.some(({ unchecked }) => unchecked)),
      inProgress: exercises.some(({ attempts }) => attempts.some(({ phase }) => phase !== 'graded')),
      unsent: noColumn ? NO_COLUMN : unsent ? (unsent.problem ?? 'It is on its way.') : null,
    };
  });
}

export async function gradebookOf(klass: Class, dependencies: ClassDependencies): Promise<Gradebook> {
  const rows: Row[] = [];
  for (const student of studentsByName(klass)) {
    const { id: studentId, name, learnerId } = student;
    const { cells, problem } = await cellsOf(klass, studentId, dependencies).then(
      (read) => ({ cells: read, problem: null }),
      (error: unknown) => ({ cells: [], problem: messageOf(error) }),
    );
    const teaches = staffIdsOf(klass).includes(learnerId ?? '');
    const total = sumOf(cells.map(({ points }) => points));
    rows.push({ studentId, name, ...detailsOf(student), teaches, cells, problem, total });
  }
  const assignments = klass.assignments.map(({ id, rules }) => ({
    id,
    title: rules.title,
    maxPoints: maxPointsOf(rules),
  }));
  return { assignments, rows };
}

/** No work is an empty cell, which is not the same as 0. */
export function gradebookTable({ assignments, rows }: Gradebook): (string | number | null)[][] {
  const outOf = (title: string, points: number): string => `${title} (out of ${String(points)})`;
  const details = detailColumns(rows);
  return [
    [
      'Name',
      'Email',
      ...assignments.map(({ title, maxPoints }) => outOf(title, maxPoints)),
      outOf('Total', sumOf(assignments.map(({ maxPoints }) => maxPoints))),
      ...details.headings,
    ],
    ...rows.map(({ name, cells, total, problem, ...person }) => [
      name,
      person.email,
      ...assignments.map((_, index) => cells[index]?.points ?? null),
      problem === null ? total : 'cannot be read',
      ...details.cellsOf(person),
    ]),
  ];
}
