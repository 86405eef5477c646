import { LESSON, lmsCourse } from './lms-course.ts';
import type { Product } from './lms-gradebook.ts';
import type { Visit } from './lms.ts';

/** A course with a teacher, these learners and one assignment, whose list has been read. */
export async function listedCourse(product: Product, learners: string[] = []) {
  const course = await lmsCourse(product);
  const { lms, admin, base } = course;
  lms.members.enrol('teacher', { role: 'instructor' });
  for (const user of learners) lms.members.enrol(user);
  const assignmentId = await course.assign();
  const read = (body = {}) => admin.ok('POST', `${base()}/lms-roster`, body);

  /** Launches, and waits for the reading that a launch by one of the staff begins. */
  async function as(user: string, visit: Partial<Visit> = {}, changes = {}) {
    const person = await course.enter({ user, assignmentId, ...visit }, changes);
    await course.platform().lmsRosters.idle();
    return person;
  }

  return {
    ...course,
    members: lms.members,
    assignmentId,
    teacher: await as('teacher', { teaches: true }),
    as,
    read,
    klass: () => course.platform().classes.all[0],
    roster: () => admin.ok('GET', `${base()}/lms-roster`),
    names: async () => (await course.page()).students.map(({ name }) => name),
    start: (person) => person.ok('POST', `/api/assignments/${assignmentId}/attempts`, { lessonId: LESSON }),
    /** Their role in the class, or the status with which its page is refused. */
    async roleOf(person) {
      const { role } = await person.json('GET', base());
      return role ?? Number((await person.refusal('GET', base())).slice(0, 3));
    },
  };
}
