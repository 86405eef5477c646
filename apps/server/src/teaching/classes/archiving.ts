import type { ArchiveEffects } from '#protocol/term';
import type { CachedRecord } from '../../data/cached-records.ts';
import type { Class } from '../../data/records/classes.ts';
import { withClassLock } from './assignments.ts';
import type { WorkRecords } from './records.ts';
import { closeRehearsals, eraseRehearsals } from './rehearsal-places.ts';
import type { RehearsalDependencies } from './rehearsals.ts';
import { isOpenForAnyone } from './terms.ts';

export async function archiveEffectsOf(klass: Class, records: WorkRecords): Promise<ArchiveEffects> {
  let attemptsInProgress = 0;
  for (const { id } of klass.students.filter(({ rehearsal }) => !rehearsal)) {
    // The gradebook reports work that cannot be read. It must not stop the class from being archived.
    const work = await records.coursework.get(id).catch(() => undefined);
    attemptsInProgress += work?.attempts.filter(({ submission, result }) => !submission && !result).length ?? 0;
  }
  const open = klass.assignments.filter((assignment) => isOpenForAnyone(assignment, Date.now()));
  return { attemptsInProgress, openAssignments: open.map(({ rules }) => rules.title) };
}

/** `archivedAt` becomes the deadline of every open attempt, so whichever server has one submits it, even after a crash. */
export async function archiveClass(klass: CachedRecord<Class>, dependencies: RehearsalDependencies): Promise<void> {
  const rehearsals = await withClassLock(klass, dependencies, () =>
    klass.update((draft) => {
      draft.archivedAt ??= new Date().toISOString();
      return closeRehearsals(draft, () => true);
    }),
  );
  await eraseRehearsals(klass, rehearsals, dependencies);
}

export async function restoreClass(klass: CachedRecord<Class>): Promise<void> {
  await klass.update((draft) => delete draft.archivedAt);
}
