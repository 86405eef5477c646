import { assignmentRulesSchema } from '#protocol/assignment';
import type { LinkChoice } from '#protocol/lti';
import { SlipwayError } from '../../common/errors.ts';
import type { Course } from '../../course/lessons/course.ts';
import type { CachedRecord } from '../../data/cached-records.ts';
import type { Assignment, Class } from '../../data/records/classes.ts';
import { addAssignment } from '../classes/assignments.ts';
import { assignmentIn } from '../classes/classes.ts';
import { allows, storedRoleIn } from '../staff/roles.ts';
import { utcTimeOf } from './dates.ts';

function timeIn(text: string, what: string): string | null {
  const time = text === '' ? null : utcTimeOf(text);
  if (time === undefined) throw new SlipwayError(`The ${what} is not a date, or is too far from today.`, 'invalid');
  return time;
}

/** The page for choosing can stay open for half an hour after the launch that allowed it. */
export function requireMayChoose(klass: Class, learnerId: string): void {
  if (!allows(storedRoleIn(klass, learnerId), 'teacher'))
    throw new SlipwayError('You are no longer a teacher of this class, so you cannot add an assignment.', 'forbidden');
  if (klass.archivedAt !== undefined)
    throw new SlipwayError('This class is archived. Restore it in Slipway before you add an assignment.', 'conflict');
}

/** The assignment that an instructor has picked for a link. One from a lesson is made now. Undefined if they cancelled. */
export async function chosenAssignment(
  klass: CachedRecord<Class>,
  { choice, points, opensAt, dueAt }: LinkChoice,
  course: Course,
): Promise<Assignment | undefined> {
  const [, kind, id = ''] = /^(assignment|lesson):(.*)$/.exec(choice) ?? [];
  if (kind === undefined) return undefined;
  if (kind === 'assignment') return assignmentIn(klass.value, id);
  const rules = assignmentRulesSchema.parse({
    title: course.get(id).title,
    exercises: [{ lessonId: id, points }],
    opensAt: timeIn(opensAt, 'opening time'),
    dueAt: timeIn(dueAt, 'due time'),
  });
  const assignmentId = await addAssignment(klass, rules, course);
  return assignmentIn(klass.value, assignmentId);
}
