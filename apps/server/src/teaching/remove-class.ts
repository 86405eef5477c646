import type { Peers } from '../cluster/peers.ts';
import type { CachedRecord } from '../data/cached-records.ts';
import type { Regrades } from './marking/regrades.ts';
import type { Class } from '../data/records/classes.ts';
import type { LessonPins } from './attempts/lesson-pins.ts';
import type { OpenAttempts } from './attempts/open-attempts.ts';
import { withClassLock } from './classes/assignments.ts';
import type { Classes } from './classes/classes.ts';
import type { WorkRecords } from './classes/records.ts';

interface Dependencies {
  classes: Classes;
  openAttempts: OpenAttempts;
  records: WorkRecords;
  pins: LessonPins;
  regrades: Pick<Regrades, 'removeAll'>;
  peers: Peers;
}

/** Deletes a class with all its work. If that fails part of the way, the class is there to delete again. */
export async function removeClass(klass: CachedRecord<Class>, holders: Dependencies): Promise<void> {
  const { classes, openAttempts, records, pins } = holders;
  // First, so that nobody starts an attempt or is marked meanwhile.
  await withClassLock(klass, holders, () =>
    klass.update(({ students }) => {
      for (const student of students) Object.assign(student, { removed: true, leftLms: undefined });
    }),
  );
  await holders.regrades.removeAll(klass.value);
  for (const { id } of klass.value.students) {
    await openAttempts.drop({ studentId: id, message: 'The instructor has deleted this class.' });
    await records.erase(id);
  }
  await pins.removeAll(klass.value.id);
  await classes.remove(klass.value.id);
}
