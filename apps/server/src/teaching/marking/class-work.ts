import { UnreadableRecord } from '../../data/format.ts';
import type { Class, Student } from '../../data/records/classes.ts';
import type { Coursework } from '../../data/records/coursework.ts';
import { studentsByName } from '../classes/gradebook.ts';
import type { WorkRecords } from '../classes/records.ts';

export type StudentWork = { student: Student } & ({ work: Coursework } | { work?: undefined; problem: string });

/** The work of everyone on the class list, by name. A damaged record takes no other down. */
export async function workOfClass(klass: Class, { coursework }: WorkRecords): Promise<StudentWork[]> {
  const all: StudentWork[] = [];
  for (const student of studentsByName(klass)) {
    try {
      all.push({ student, work: await coursework.get(student.id) });
    } catch (error) {
      if (!(error instanceof UnreadableRecord)) throw error;
      all.push({ student, problem: error.message });
    }
  }
  return all;
}
