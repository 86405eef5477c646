import { soonest, upcoming } from '../../lib/due/due-next';
import { count } from '../../lib/words';
import type { OwnAssignment } from '#protocol/term';

/** Assignments that need no work now, under one heading that folds. */
export interface Group {
  key: string;
  title: string;
  summary: string;
  assignments: OwnAssignment[];
}

const sumOf = (points: number[]): number => Number(points.reduce((sum, each) => sum + each, 0).toFixed(2));

function closedGroup(classId: string, closed: OwnAssignment[]): Group[] {
  const assignments = closed.filter((each) => each.classId === classId).sort((a, b) => soonest('dueAt')(b, a));
  const points = sumOf(assignments.map((each) => each.points ?? 0));
  const most = sumOf(assignments.map(({ maxPoints }) => maxPoints));
  const summary = `${count(assignments.length, 'assignment')} · ${String(points)} of ${count(most, 'point')}`;
  return assignments.slice(0, 1).map(({ archived, classTitle }) => ({
    key: classId,
    title: `${archived ? 'Archived' : 'Closed'}: ${classTitle}`,
    summary,
    assignments,
  }));
}

/** Those that are not open yet, then each class's closed ones with the latest first, and then the archived classes. */
export function groupsOf(assignments: OwnAssignment[]): Group[] {
  const later = upcoming(assignments);
  const closed = assignments
    .filter(({ state }) => state === 'closed')
    .sort((a, b) => Number(a.archived) - Number(b.archived) || a.classTitle.localeCompare(b.classTitle));
  const notOpen = { key: 'upcoming', title: 'Not open yet', summary: count(later.length, 'assignment') };
  return [
    ...(later.length > 0 ? [{ ...notOpen, assignments: later }] : []),
    ...[...new Set(closed.map(({ classId }) => classId))].flatMap((classId) => closedGroup(classId, closed)),
  ];
}
