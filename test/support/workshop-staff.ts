import type { Learner } from './learner.ts';

/** Puts someone who has an account on a workshop's staff, and gives their path there. */
export async function addToStaff(owner: Learner, base: string, person: Learner, role: 'teacher' | 'assistant') {
  const { url } = await owner.ok('POST', `${base}/staff/invitations`, { role });
  await person.ok('POST', '/api/staff-invitation', { token: url.split('/').at(-1) });
  const { people } = await person.ok('GET', `${base}/staff`);
  return `${base}/staff/${people.find(({ you }) => you).id}`;
}
