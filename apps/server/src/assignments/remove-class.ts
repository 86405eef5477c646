import type { Peers } from '../cluster/peers.ts';
import type { Class } from '../store/classes.ts';
import type { Kept } from '../store/kept.ts';
import type { Classes } from './classes.ts';
import type { Desk } from './desk.ts';
import type { LessonPins } from './lesson-pins.ts';
import type { WorkRecords } from './records.ts';
import { withClassLock } from './teaching.ts';

interface Holders {
  classes: Classes;
  desk: Desk;
  records: WorkRecords;
  pins: LessonPins;
  peers: Peers;
}

/** Deletes a class with all its work. If that fails part of the way, the class is there to delete again. */
export async function removeClass(klass: Kept<Class>, holders: Holders): Promise<void> {
  const { classes, desk, records, pins } = holders;
  // First, so that nobody starts an attempt meanwhile.
  await withClassLock(klass, holders, () =>
    klass.update(({ students }) => {
      for (const student of students) student.removed = true;
    }),
  );
  for (const { id } of klass.value.students) {
    await desk.drop({ studentId: id, message: 'The instructor has deleted this class.' });
    await records.erase(id);
  }
  await pins.removeAll(klass.value.id);
  await classes.remove(klass.value.id);
}
