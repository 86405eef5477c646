import type { LmsRosterPage } from '#protocol/lms-roster';
import type { Class } from '../../data/records/classes.ts';
import { enrolledIn } from '../classes/classes.ts';
import { placeholderName } from './lms-user.ts';

const byName = new Intl.Collator('en', { numeric: true });

export function lmsRosterPage(klass: Class): LmsRosterPage {
  const { url, triedAt, readAt, launchedMeanwhile, changes, problem } = klass.lmsRoster ?? {};
  const named = ({
    count,
    studentIds,
  }: {
    count: number;
    studentIds: string[];
  }): { count: number; names: string[] } => ({
    count,
    names: klass.students.filter(({ id }) => studentIds.includes(id)).map(({ name }) => name),
  });
  return {
    offered: url !== undefined,
    reading: launchedMeanwhile !== undefined && url !== undefined && klass.archivedAt === undefined,
    triedAt: triedAt ?? null,
    readAt: readAt ?? null,
    changes: changes
      ? { ...changes, added: named(changes.added), returned: named(changes.returned), left: named(changes.left) }
      : null,
    problem: problem && url !== undefined ? { ...problem, wouldRemove: problem.wouldRemove ?? null } : null,
    unnamed: enrolledIn(klass).filter(({ name, lmsUserId = '' }) => name === placeholderName(lmsUserId)).length,
    left: klass.students
      .filter(({ leftLms }) => leftLms)
      .map(({ id, name, email }) => ({ id, name, email }))
      .sort((a, b) => byName.compare(a.name, b.name)),
  };
}
