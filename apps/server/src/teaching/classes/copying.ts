import type { AssignmentsCopy, ClassCopy, CopyReport } from '#protocol/term';
import type { Accounts } from '../../accounts/accounts.ts';
import { atLeast } from '../../accounts/invitations.ts';
import { SlipwayError } from '../../common/errors.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { CachedRecord } from '../../data/cached-records.ts';
import type { Assignment, Class } from '../../data/records/classes.ts';
import { assignmentIn, type Classes } from './classes.ts';
import { planCopy, previewOf, type CopyPlan } from './copy-plan.ts';

// Each copy is one write to one class, so either all of it is stored or none.

interface Dependencies {
  classes: Classes;
  course: Course;
  accounts: Pick<Accounts, 'all'>;
}

/** In the class's own order, and each once. */
function picked(source: Class, ids: string[] | undefined): Assignment[] {
  const wanted = ids?.map((id) => assignmentIn(source, id));
  return source.assignments.filter((assignment) => wanted?.includes(assignment) ?? true);
}

/** The other owners become co-teachers, unless the admin no longer lets them teach. */
async function staffOf(source: Class, copierId: string, { accounts }: Dependencies): Promise<Class['staff']> {
  const owners = (await accounts.all())
    .filter(({ account }) => source.ownerIds.includes(account.learnerId) && atLeast(account.role, 'instructor'))
    .map(({ account }) => account.learnerId);
  return [
    ...owners.map((learnerId) => ({ learnerId, role: 'teacher' as const })),
    ...(source.staff ?? [])
      .filter(({ learnerId }) => !owners.includes(learnerId))
      .map(({ learnerId, role }) => ({ learnerId, role })),
  ].filter(({ learnerId }) => learnerId !== copierId);
}

export async function copyClass(
  source: Class,
  copierId: string,
  { title, assignmentIds, staff, preview, move, timeZone }: ClassCopy,
  dependencies: Dependencies,
): Promise<CopyReport> {
  const plan = planCopy(picked(source, assignmentIds), [], { move, timeZone }, dependencies.course);
  if (preview) return previewOf(plan);
  if (plan.refusal) throw plan.refusal;
  const copy = await dependencies.classes.create(title, [copierId], undefined, {
    assignments: plan.copies,
    ...(staff ? { staff: await staffOf(source, copierId, dependencies) } : {}),
  });
  return { ...plan.report, classId: copy.value.id };
}

export async function copyAssignments(
  source: Class,
  target: CachedRecord<Class>,
  request: AssignmentsCopy,
  course: Course,
): Promise<CopyReport> {
  const originals = picked(source, request.assignmentIds);
  if (request.title !== undefined && originals.length > 1)
    throw new SlipwayError('A new title is possible only for a copy of one assignment.', 'invalid');

  function planFor({ assignments }: Class): CopyPlan {
    const plan = planCopy(originals, assignments, request, course);
    if (plan.copies.length > 0) return plan;
    const message = 'There is nothing to copy, because the course no longer has any of these exercises.';
    return { ...plan, refusal: new SlipwayError(message, 'conflict') };
  }

  if (request.preview) return previewOf(planFor(target.value));
  return target.update((draft) => {
    const { report, copies, refusal } = planFor(draft);
    if (refusal) throw refusal;
    draft.assignments.push(...copies);
    return { ...report, classId: draft.id };
  });
}
