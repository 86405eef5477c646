import type { Enrolment } from '../classes/classes.ts';
import type { WorkRecords } from '../classes/records.ts';
import { stateAt, termsFor } from '../classes/terms.ts';

export interface OwnActivity {
  attemptId: string;
  workingSeconds: number | null;
  /** Null while the assignment is open and has no hints, because the name of a mistake is a hint. */
  mistakes: string[] | null;
}

/** What the Progress tab keeps about a learner's attempts, for their data export. */
export async function ownActivity({ klass, student }: Enrolment, records: WorkRecords): Promise<OwnActivity[]> {
  const { attempts } = await records.coursework.get(student.id);
  return attempts.map(({ id, assignmentId, activity, findings }) => {
    const assignment = klass.value.assignments.find((other) => other.id === assignmentId);
    const withheld =
      assignment?.rules.hints === false && stateAt(termsFor(assignment, student.id), Date.now()) !== 'closed';
    const mistakes = [...new Set([...(activity?.mistakes ?? []), ...(findings?.mistakes ?? [])])];
    return { attemptId: id, workingSeconds: activity?.seconds ?? null, mistakes: withheld ? null : mistakes };
  });
}
