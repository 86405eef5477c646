import type { OwnAssignment } from '#protocol/term';
import type { Course } from '../../course/lessons/course.ts';
import type { Enrolment } from './classes.ts';
import type { WorkRecords } from './records.ts';
import { isRehearsedBy } from './rehearsal-places.ts';
import { standingOf } from './scoring.ts';

/** A class's assignments, as the holder of one place sees them. A rehearsal has only the one that is rehearsed. */
export async function assignmentsAt(
  { klass: { value: klass }, student }: Enrolment,
  { records, course }: { records: WorkRecords; course: Course },
): Promise<OwnAssignment[]> {
  const work = await records.coursework.get(student.id);
  const { archivedAt } = klass;
  return klass.assignments
    .filter((assignment) => !student.rehearsal || isRehearsedBy(assignment, student.id))
    .flatMap((assignment): OwnAssignment[] => {
      const standing = standingOf(assignment, { studentId: student.id, classTitle: klass.title, work }, course);
      const own = { ...standing, classId: klass.id, archived: archivedAt !== undefined };
      if (archivedAt === undefined) {
        // Knowing the exercises would let a learner read their solutions before those are withheld.
        return [standing.state === 'upcoming' ? { ...own, exercises: [] } : own];
      }
      const opened = standing.opensAt === null || standing.opensAt <= archivedAt;
      const hasWork = standing.points !== null || standing.exercises.some(({ attempts }) => attempts.length > 0);
      return opened || hasWork ? [{ ...own, state: 'closed' }] : [];
    });
}
