import type { Withheld } from '#protocol/study';
import { SlipwayError } from '../../common/errors.ts';
import { plainCode } from '../../common/secrets.ts';
import { newRecordId, type CachedRecord, type CachedRecords } from '../../data/cached-records.ts';
import type { Assignment, Class, Student } from '../../data/records/classes.ts';
import { isOpenForAnyone, stateAt, termsFor } from './terms.ts';
import { partsWithheldBy } from './withholding.ts';

// All are held in memory.
const MAX_CLASSES_EACH = 500;

/** A student, and the class that they are in. */
export interface Enrolment {
  klass: CachedRecord<Class>;
  student: Student;
}

/** What decides which server has a student's attempts. */
export const homeKeyOf = ({ id, learnerId }: Student): string => learnerId ?? id;

/** The class list. */
export const enrolledIn = ({ students }: Class): Student[] =>
  students.filter(({ removed, unlisted }) => !removed && !unlisted);

/** Someone who has left the LMS's course is found too, so that their work can still be read and marked. */
export function studentIn(klass: Class, studentId: string): Student {
  const left = klass.students.filter(({ leftLms }) => leftLms);
  const student = [...enrolledIn(klass), ...left].find(({ id }) => id === studentId);
  if (student) return student;
  throw new SlipwayError('This class has no such learner.', 'not-found');
}

export function assignmentIn({ assignments }: Class, assignmentId: string): Assignment {
  const assignment = assignments.find(({ id }) => id === assignmentId);
  if (assignment) return assignment;
  throw new SlipwayError('There is no such assignment.', 'not-found');
}

const isActive = ({ archivedAt }: Class): boolean => archivedAt === undefined;

export function requireNotArchived(klass: Class): void {
  if (!isActive(klass)) throw new SlipwayError('This class is archived, so it takes no new attempts.', 'conflict');
}

const uses = ({ rules }: Assignment, lessonId: string): boolean =>
  rules.exercises.some((exercise) => exercise.lessonId === lessonId);

/** Every class on the server, and who is in which. */
export class Classes {
  readonly #store: CachedRecords<Class>;

  constructor(store: CachedRecords<Class>) {
    this.#store = store;
  }

  get all(): CachedRecord<Class>[] {
    return this.#store.all();
  }

  find(id: string): CachedRecord<Class> | undefined {
    return this.#store.get(id);
  }

  create(
    title: string,
    ownerIds: string[],
    lms?: Class['lms'],
    contents: Partial<Pick<Class, 'assignments' | 'staff'>> = {},
  ): Promise<CachedRecord<Class>> {
    if (this.all.filter(({ value }) => value.ownerIds.some((id) => ownerIds.includes(id))).length >= MAX_CLASSES_EACH)
      throw new SlipwayError(
        `You can have ${String(MAX_CLASSES_EACH)} classes at most. Delete an old one.`,
        'too-large',
      );
    const id = newRecordId();
    const createdAt = new Date().toISOString();
    return this.#store.add(id, { id, ownerIds, title, createdAt, lms, students: [], assignments: [], ...contents });
  }

  remove(id: string): Promise<void> {
    return this.#store.remove(id);
  }

  /** Their places as a learner, in archived classes too. A rehearsal is not one. */
  enrolmentsOf(learnerId: string): Enrolment[] {
    return this.#enrolments((student) => student.learnerId === learnerId && !student.removed && !student.rehearsal);
  }

  /** Whether they are a learner in a class that is not archived. */
  isLearner(learnerId: string): boolean {
    return this.enrolmentsOf(learnerId).some(({ klass }) => isActive(klass.value));
  }

  /** Those who have been removed too, since their attempts still get graded. */
  enrolmentsAt(homeKey: string): Enrolment[] {
    return this.#enrolments((student) => homeKeyOf(student) === homeKey);
  }

  /** A student who has been removed is found too, as their work is kept. */
  enrolmentOfStudent(studentId: string): Enrolment | undefined {
    return this.#enrolments(({ id }) => id === studentId)[0];
  }

  /** Refuses a code of an archived class. It works again once the class is restored. */
  byCode(code: string): Enrolment | undefined {
    const plain = plainCode(code);
    const [found] = this.#enrolments((student) => !student.removed && student.code?.replaceAll('-', '') === plain);
    if (!found || isActive(found.klass.value)) return found;
    throw new SlipwayError(
      `“${found.klass.value.title}” is archived, so nobody can join it. Ask your instructor for a link to the current class.`,
      'conflict',
    );
  }

  /** For a learner who deletes their data. Their graded work is the class's record, and stays. */
  async forget(learnerId: string): Promise<void> {
    const isTheirs = (entry: { learnerId?: string | undefined }): boolean => entry.learnerId === learnerId;
    for (const klass of this.all) {
      if (!klass.value.students.some(isTheirs) && !klass.value.lmsRoster?.staff?.some(isTheirs)) continue;
      await klass.update(({ students, lmsRoster }) => {
        for (const student of students.filter(isTheirs)) delete student.learnerId;
        if (lmsRoster?.staff) lmsRoster.staff = lmsRoster.staff.filter((entry) => !isTheirs(entry));
      });
    }
  }

  /** The assignments that use a lesson, and are open for anyone. An archived class has none. */
  openWith(lessonId: string): { klass: Class; assignment: Assignment }[] {
    return this.all
      .filter(({ value }) => isActive(value))
      .flatMap(({ value: klass }) =>
        klass.assignments
          .filter((assignment) => uses(assignment, lessonId) && isOpenForAnyone(assignment, Date.now()))
          .map((assignment) => ({ klass, assignment })),
      );
  }

  /**
   * What open assignments hold back of a lesson. It holds for everyone, since a student can always log out. `ignore`
   * picks the classes that the reader teaches.
   */
  withheldOf(lessonId: string, ignore: (klass: Class) => boolean = () => false): Withheld {
    const parts = this.openWith(lessonId)
      .filter(({ klass }) => !ignore(klass))
      .flatMap(({ assignment }) => partsWithheldBy(assignment));
    return (['questions', 'hints', 'solution'] as const).filter((part) => parts.includes(part));
  }

  /** Otherwise the self-paced page would be an attempt with no clock and no count. */
  requireUnassigned(learnerId: string, lessonId: string): void {
    for (const { klass, student } of this.enrolmentsOf(learnerId)) {
      if (!isActive(klass.value)) continue;
      for (const assignment of klass.value.assignments.filter((other) => uses(other, lessonId))) {
        const terms = termsFor(assignment, student.id);
        const limited = terms.attempts < Infinity || terms.timeLimitMs < Infinity;
        if (!limited || !['open', 'late'].includes(stateAt(terms, Date.now()))) continue;
        throw new SlipwayError(
          `This exercise is part of “${assignment.rules.title}”. Until that closes, work on it under Assignments.`,
          'forbidden',
        );
      }
    }
  }

  #enrolments(matches: (student: Student) => boolean): Enrolment[] {
    return this.all.flatMap((klass) => klass.value.students.filter(matches).map((student) => ({ klass, student })));
  }
}
