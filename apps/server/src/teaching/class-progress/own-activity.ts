import type { Course } from '../../course/lessons/course.ts';
import type { Classes, Enrolment } from '../classes/classes.ts';
import type { WorkRecords } from '../classes/records.ts';

export interface OwnActivity {
  attemptId: string;
  workingSeconds: number | null;
  /** Null while an open assignment would not name them, because the name of a mistake is a hint. */
  mistakes: string[] | null;
}

/** What the Progress tab keeps about a learner's attempts, for their data export. */
export async function ownActivity(
  { student }: Enrolment,
  { records, classes, course }: { records: WorkRecords; classes: Classes; course: Course },
): Promise<OwnActivity[]> {
  const { attempts } = await records.coursework.get(student.id);
  return attempts.map(({ id, lessonId, activity, findings }) => {
    // A drill keeps its fault to itself, and an exam gives no advice, whatever the assignment's rules say.
    const namesAll = course.find(lessonId)?.advice === 'all';
    const withheld = classes.openWith(lessonId).some(({ assignment }) => !assignment.rules.hints || !namesAll);
    const mistakes = [...new Set([...(activity?.mistakes ?? []), ...(findings?.mistakes ?? [])])];
    return { attemptId: id, workingSeconds: activity?.seconds ?? null, mistakes: withheld ? null : mistakes };
  });
}
