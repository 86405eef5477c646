import type { AssignmentRules, Extension, NewOverride } from '#protocol/assignment';
import { isSaneTime, YEARS } from '#protocol/fields';
import type { Peers } from '../../cluster/peers.ts';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import type { Log } from '../../common/log.ts';
import type { Course } from '../../course/lessons/course.ts';
import { newRecordId, type CachedRecord } from '../../data/cached-records.ts';
import type { Assignment, Class, Student } from '../../data/records/classes.ts';
import { checkLessons } from '../workshops/instructor-actions.ts';
import { assignmentIn, studentIn } from './classes.ts';
import type { WorkRecords } from './records.ts';
import { closeRehearsals, eraseRehearsals, isRehearsedBy, type RehearsalHolders } from './rehearsal-places.ts';

// What an instructor does to a class's assignments and scores.

export interface ClassDependencies {
  course: Course;
  records: WorkRecords;
  log: Log;
}

type LockDependencies = ClassDependencies & { peers: Pick<Peers, 'exclusively'> };

export const MAX_ASSIGNMENTS = 200;
const MAX_OVERRIDES = 2000;

const invalid = (message: string): SlipwayError => new SlipwayError(message, 'invalid');

/** Whatever adds work to a class, or relies on there being none, takes its turn here, on every server. */
export const withClassLock = <T>(
  klass: CachedRecord<Class>,
  { peers }: Pick<LockDependencies, 'peers'>,
  work: () => Promise<T>,
): Promise<T> => peers.exclusively(`class ${klass.value.id}`, work);

/** A time that is stored already is taken as it is. */
function inUtc(time: string | null, stored?: string | null): string | null {
  if (time === null || time === stored) return time;
  if (!isSaneTime(time)) throw invalid(`Give a date in the years ${String(YEARS.from)} to ${String(YEARS.to)}.`);
  return new Date(time).toISOString();
}

/** A lesson that is in the `earlier` rules may have left the course since, and must not block other changes. */
function checked(given: AssignmentRules, course: Course, earlier?: AssignmentRules): AssignmentRules {
  const opensAt = inUtc(given.opensAt, earlier?.opensAt);
  const dueAt = inUtc(given.dueAt, earlier?.dueAt);
  const lateUntil = inUtc(given.lateUntil, earlier?.lateUntil);
  if (opensAt && dueAt && dueAt <= opensAt) throw invalid('It must be due after it opens.');
  if (lateUntil && (!dueAt || lateUntil <= dueAt))
    throw invalid('Late work needs a due time, and a later time up to which it is taken.');
  if (given.latePenaltyPercent > 0 && !lateUntil)
    throw invalid('A late penalty needs a time up to which late work is taken.');
  const lessonIds = given.exercises.map(({ lessonId }) => lessonId);
  for (const { lessonId } of earlier?.exercises ?? []) {
    const ungradable = (course.find(lessonId)?.checks.length ?? 0) === 0;
    if (ungradable && lessonIds.includes(lessonId)) lessonIds.splice(lessonIds.indexOf(lessonId), 1);
  }
  checkLessons(lessonIds, course);
  const ungraded = lessonIds.map((id) => course.get(id)).find(({ checks }) => checks.length === 0);
  if (ungraded) throw invalid(`“${ungraded.title}” has no exercise to grade.`);
  return { ...given, opensAt, dueAt, lateUntil };
}

export const newAssignment = (rules: AssignmentRules): Assignment => ({
  id: newRecordId(),
  rules,
  extensions: {},
  lineItems: [],
  resendTo: [],
});

export function addAssignment(klass: CachedRecord<Class>, rules: AssignmentRules, course: Course): Promise<string> {
  const assignment = newAssignment(checked(rules, course));
  return klass.update(({ assignments }) => {
    if (assignments.length >= MAX_ASSIGNMENTS)
      throw new SlipwayError(`A class holds ${String(MAX_ASSIGNMENTS)} assignments at most.`, 'too-large');
    assignments.push(assignment);
    return assignment.id;
  });
}

/** Comes before exercises are dropped. It refuses if a learner has work in one, and ends any rehearsal that has. */
async function clearExercises(
  klass: CachedRecord<Class>,
  assignmentId: string,
  kept: string[],
  dependencies: ClassDependencies & RehearsalHolders,
): Promise<void> {
  const { records, course } = dependencies;
  const assignment = assignmentIn(klass.value, assignmentId);
  const rehearsals: string[] = [];
  for (const { id, name, rehearsal } of klass.value.students) {
    const { attempts, overrides } = await records.coursework.get(id);
    const { lessonId } =
      [...attempts, ...overrides].find((work) => work.assignmentId === assignmentId && !kept.includes(work.lessonId)) ??
      {};
    if (isRehearsedBy(assignment, id) && (lessonId !== undefined || kept.length === 0)) rehearsals.push(id);
    if (lessonId === undefined || rehearsal) continue;
    throw new SlipwayError(
      `${name} has work in “${course.find(lessonId)?.title ?? lessonId}”, which would be lost. Give it 0 points instead.`,
      'conflict',
    );
  }
  const ended = await klass.update((draft) => closeRehearsals(draft, ({ id }) => rehearsals.includes(id)));
  await eraseRehearsals(klass, ended, dependencies);
}

/** Notes, in the same write as a change to an assignment, whose scores the LMS must be sent again. */
export function markForResend(assignment: Assignment, students: Student[]): void {
  if (assignment.lineItems.length === 0) return;
  assignment.resendTo.push(...students.filter(({ rehearsal }) => !rehearsal).map(({ id }) => id));
}

/** Moves those notes to the students' own records. One that cannot be read keeps its note, for the next time. */
export async function queueResends(klass: CachedRecord<Class>, { records, log }: ClassDependencies): Promise<void> {
  for (const assignment of klass.value.assignments.filter(({ resendTo }) => resendTo.length > 0)) {
    const queued: string[] = [];
    for (const studentId of assignment.resendTo) {
      try {
        await records.rescore(studentId, assignment);
        queued.push(studentId);
      } catch (error) {
        log.error(`A changed score is not queued for the LMS yet. ${messageOf(error)}`, {
          class: klass.value.id,
          student: studentId,
        });
      }
    }
    await klass.update(({ assignments }) => {
      const notes = assignments.find(({ id }) => id === assignment.id)?.resendTo ?? [];
      // One note for each, since a change that came meanwhile has added its own.
      for (const studentId of queued) if (notes.includes(studentId)) notes.splice(notes.indexOf(studentId), 1);
    });
  }
}

export async function changeAssignment(
  klass: CachedRecord<Class>,
  id: string,
  given: AssignmentRules,
  dependencies: LockDependencies & RehearsalHolders,
): Promise<void> {
  await withClassLock(klass, dependencies, async () => {
    const earlier = assignmentIn(klass.value, id).rules;
    const rules = checked(given, dependencies.course, earlier);
    const kept = rules.exercises.map(({ lessonId }) => lessonId);
    const drops = earlier.exercises.some(({ lessonId }) => !kept.includes(lessonId));
    if (drops) await clearExercises(klass, id, kept, dependencies);
    await klass.update((draft) => {
      markForResend(Object.assign(assignmentIn(draft, id), { rules }), draft.students);
    });
    if (drops) await dependencies.records.dropFeedback(klass.value.students, id, kept);
  });
  await queueResends(klass, dependencies);
}

export function removeAssignment(
  klass: CachedRecord<Class>,
  id: string,
  dependencies: LockDependencies & RehearsalHolders,
): Promise<void> {
  return withClassLock(klass, dependencies, async () => {
    await clearExercises(klass, id, [], dependencies);
    await klass.update((draft) => (draft.assignments = draft.assignments.filter((other) => other.id !== id)));
    await dependencies.records.dropFeedback(klass.value.students, id, []);
  });
}

export async function extend(
  klass: CachedRecord<Class>,
  studentId: string,
  assignmentId: string,
  extension: Extension,
  dependencies: ClassDependencies,
): Promise<void> {
  const dueAt = inUtc(extension.dueAt, assignmentIn(klass.value, assignmentId).extensions[studentId]?.dueAt);
  await klass.update((draft) => {
    const { id } = studentIn(draft, studentId);
    const assignment = assignmentIn(draft, assignmentId);
    const usual = assignment.rules.dueAt;
    if (dueAt && (!usual || dueAt <= usual))
      throw invalid("An extension's due time must be later than the assignment's own.");
    const others = Object.entries(assignment.extensions).filter(([other]) => other !== id);
    const givesAnything = dueAt !== null || extension.extraMinutes > 0 || extension.extraAttempts > 0;
    assignment.extensions = Object.fromEntries(givesAnything ? [...others, [id, { ...extension, dueAt }]] : others);
    markForResend(assignment, [studentIn(draft, id)]);
  });
  await queueResends(klass, dependencies);
}

export function override(
  klass: CachedRecord<Class>,
  studentId: string,
  given: NewOverride,
  by: string,
  dependencies: LockDependencies,
): Promise<void> {
  return withClassLock(klass, dependencies, async () => {
    const assignment = assignmentIn(klass.value, given.assignmentId);
    const exercise = assignment.rules.exercises.find(({ lessonId }) => lessonId === given.lessonId);
    if (!exercise) throw new SlipwayError('This assignment has no such exercise.', 'not-found');
    if ((given.points ?? 0) > exercise.points)
      throw invalid(`This exercise is worth ${String(exercise.points)} points at most.`);
    await dependencies.records.rescore(studentIn(klass.value, studentId).id, assignment, ({ overrides }) => {
      if (overrides.length >= MAX_OVERRIDES)
        throw new SlipwayError(`A learner can have ${String(MAX_OVERRIDES)} overrides at most.`, 'too-large');
      overrides.push({ ...given, by, at: new Date().toISOString() });
    });
  });
}
