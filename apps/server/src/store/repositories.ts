import { ACCOUNTS, type AccountRepository } from './accounts.ts';
import type { Collection } from './collection.ts';
import { COURSEWORK, type CourseworkRepository } from './coursework.ts';
import { EVIDENCE, type EvidenceRepository } from './evidence.ts';
import { LEARNERS, type LearnerRepository } from './learners.ts';
import { PINNED_LESSONS, type PinnedLesson } from './pinned-lessons.ts';
import type { RecordingRepository } from './recordings.ts';
import { Repository } from './repository.ts';
import { ScreenStore } from './screens.ts';
import type { Shelf } from './shelf.ts';
import { WorkspaceRepository } from './workspaces.ts';

export interface Repositories {
  accounts: AccountRepository;
  learners: LearnerRepository;
  workspaces: WorkspaceRepository;
  screens: ScreenStore;
  coursework: CourseworkRepository;
  evidence: EvidenceRepository;
  recordings: RecordingRepository;
  pinnedLessons: Collection<PinnedLesson>;
}

/** All but what is held in memory: the site, workshops and classes. */
export function repositoriesOn(shelf: Shelf): Repositories {
  return {
    accounts: shelf.collection(ACCOUNTS),
    learners: new Repository(shelf, LEARNERS),
    workspaces: new WorkspaceRepository(shelf),
    screens: new ScreenStore(shelf),
    coursework: new Repository(shelf, COURSEWORK),
    evidence: new Repository(shelf, EVIDENCE),
    recordings: shelf.recordings,
    pinnedLessons: shelf.collection(PINNED_LESSONS),
  };
}
