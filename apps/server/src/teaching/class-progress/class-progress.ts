import pLimit from 'p-limit';
import type { ClassProgress, ProgressPart, ProgressScope } from '#protocol/class-progress';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import type { Log } from '../../common/log.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { Assignment, Class } from '../../data/records/classes.ts';
import { assignmentIn } from '../classes/classes.ts';
import { studentsByName } from '../classes/gradebook.ts';
import type { WorkRecords } from '../classes/records.ts';
import { sumOf } from '../classes/scoring.ts';
import { reasonsToBeBehind } from './behind.ts';
import { commonMistakes } from './common-mistakes.ts';
import { failedChecks } from './failed-checks.ts';
import { learnerWork, type AssignmentWork, type LearnerWork } from './learner-work.ts';
import { lacksSummary, summarise } from './older-attempts.ts';
import { countsOf, whoHasNotStarted } from './participation.ts';
import { distributionOf, medianOf, workingTime } from './time-taken.ts';

// Fewer than a database's connections, so that learners' requests do not wait behind a large class.
const PARALLEL_READS = 4;

export interface ProgressSources {
  records: WorkRecords;
  course: Pick<Course, 'find'>;
  log: Log;
}

type Reading = Pick<ClassProgress, 'unreadable' | 'unreadableAttempts' | 'pendingAttempts'> & { all: LearnerWork[] };

/** The assignments to look at, with only the exercises to look at. */
function assignmentsIn(klass: Class, { assignmentId, lessonId }: ProgressScope): Assignment[] {
  if (assignmentId === undefined) {
    if (lessonId === undefined) return klass.assignments;
    throw new SlipwayError('Give `assignmentId` too, because a lesson can be in several assignments.', 'invalid');
  }
  const assignment = assignmentIn(klass, assignmentId);
  const exercises = assignment.rules.exercises.filter((other) => other.lessonId === (lessonId ?? other.lessonId));
  if (exercises.length === 0) throw new SlipwayError('This assignment has no such exercise.', 'not-found');
  return [{ ...assignment, rules: { ...assignment.rules, exercises } }];
}

async function readClass(
  klass: Class,
  assignments: Assignment[],
  { records, course, log }: ProgressSources,
  { now, summariseMs }: { now: number; summariseMs: number },
): Promise<Reading> {
  const reading: Reading = { all: [], unreadable: [], unreadableAttempts: 0, pendingAttempts: 0 };
  const inTurn = pLimit(PARALLEL_READS);
  const read = await Promise.all(
    studentsByName(klass).map((student) =>
      inTurn(() => records.coursework.get(student.id)).then(
        (work) => learnerWork(student, work, assignments, course, now),
        (error: unknown) => ({ studentId: student.id, name: student.name, problem: messageOf(error) }),
      ),
    ),
  );
  for (const learner of read) {
    if ('problem' in learner) reading.unreadable.push(learner);
    else reading.all.push(learner);
  }
  const startedAt = Date.now();
  for (const { student, assignments: worked } of reading.all) {
    const older = worked.flatMap(({ exercises }) => exercises.flatMap(({ stored }) => stored.filter(lacksSummary)));
    if (older.length === 0) continue;
    if (Date.now() - startedAt >= summariseMs) {
      reading.pendingAttempts += older.length;
      continue;
    }
    await summarise(student.id, older, records).catch((error: unknown) => {
      log.warn(`The summaries of older attempts were not stored. ${messageOf(error)}`, { student: student.id });
    });
    reading.unreadableAttempts += older.filter(lacksSummary).length;
  }
  return reading;
}

/** One for each assignment of the class, or for each exercise of the chosen assignment. */
function partsOf(
  all: LearnerWork[],
  assignments: Assignment[],
  byExercise: boolean,
  course: ProgressSources['course'],
  now: number,
): ProgressPart[] {
  return assignments.flatMap(({ id: assignmentId, rules }, index) => {
    const opensAt = rules.opensAt !== null && Date.parse(rules.opensAt) > now ? rules.opensAt : null;
    return (byExercise ? rules.exercises.map(({ lessonId }) => lessonId) : [null]).map((lessonId) => {
      const learners = all.map(({ student, assignments: worked }) => ({
        student,
        exercises: worked[index]?.exercises.filter((other) => other.lessonId === (lessonId ?? other.lessonId)) ?? [],
      }));
      return {
        assignmentId,
        lessonId,
        title: lessonId === null ? rules.title : (course.find(lessonId)?.title ?? lessonId),
        opensAt,
        ...countsOf(learners, opensAt === null),
        medianMinutes: medianOf(learners.flatMap(({ exercises }, learner) => workingTime(learner, exercises))),
      };
    });
  });
}

/**
 * It reads each learner's coursework, and no evidence. Only attempts of earlier releases need their evidence, once. No
 * more of those are begun after `summariseMs`.
 */
export async function classProgress(
  klass: Class,
  scope: ProgressScope,
  sources: ProgressSources,
  summariseMs = Infinity,
): Promise<ClassProgress> {
  // Nobody can work in an archived class, so nothing opens or falls due in it.
  const now = klass.archivedAt === undefined ? Date.now() : Date.parse(klass.archivedAt);
  const assignments = assignmentsIn(klass, scope);
  const wholeClass = scope.assignmentId === undefined;
  const { all, ...gaps } = await readClass(klass, assignments, sources, { now, summariseMs });
  const name = ({ title, exercises }: AssignmentWork): string =>
    scope.lessonId === undefined ? title : (exercises[0]?.title ?? title);
  const points = all.map((work) =>
    sumOf(work.assignments.flatMap(({ exercises }) => exercises.map((each) => each.points))),
  );
  return {
    ...gaps,
    learners: all.map(({ student }) => ({ studentId: student.id, name: student.name, email: student.email })),
    parts: partsOf(all, assignments, !wholeClass, sources.course, now),
    notStarted: whoHasNotStarted(all, wholeClass),
    behind: all
      .map((work, learner) => ({
        learner,
        reasons: reasonsToBeBehind(work.assignments, now, name, klass.archivedAt !== undefined),
      }))
      .filter(({ reasons }) => reasons.length > 0)
      // Those who need attention most come first.
      .sort((a, b) => b.reasons.length - a.reasons.length || (points[a.learner] ?? 0) - (points[b.learner] ?? 0)),
    checks: failedChecks(all, sources.course),
    mistakes: commonMistakes(all),
    time: distributionOf(
      all.flatMap((work, learner) => work.assignments.flatMap(({ exercises }) => workingTime(learner, exercises))),
    ),
  };
}
