import type { Rehearsal } from '#protocol/term';

/** What follows `/assignments` in the address of a rehearsal. Empty for none. */
export const rehearsalQuery = (rehearsal: Rehearsal | null): string =>
  rehearsal ? `?class=${rehearsal.classId}&rehearse=${rehearsal.assignmentId}` : '';

export function rehearsalIn({ searchParams }: URL): Rehearsal | null {
  const [classId, assignmentId] = [searchParams.get('class'), searchParams.get('rehearse')];
  return classId && assignmentId ? { classId, assignmentId } : null;
}
