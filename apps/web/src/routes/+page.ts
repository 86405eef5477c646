import { me } from '$lib/account/me.svelte';
import { api, loadOrFail, messageOf } from '$lib/api';
import type { Progress } from '#protocol/course';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ parent }) => {
  // The course can be read even when the learner's own records cannot.
  const own = Promise.allSettled([
    api('GET', '/api/progress'),
    api('GET', '/api/certificates'),
    parent().then(() => (me.current?.inClass ? api('GET', '/api/assignments') : [])),
  ]);
  const course = await loadOrFail('GET', '/api/course');
  const [progress, certificates, assignments] = await own;
  const none: Progress = { lessons: {} };
  const problemWith = (what: string, result: PromiseSettledResult<unknown>): string =>
    result.status === 'rejected' ? `Your ${what} cannot be shown. ${messageOf(result.reason)}` : '';
  return {
    course,
    progress: progress.status === 'fulfilled' ? progress.value : none,
    certificates: certificates.status === 'fulfilled' ? certificates.value : [],
    assignments: assignments.status === 'fulfilled' ? assignments.value : [],
    problem: problemWith('progress', progress) || problemWith('certificates', certificates),
    assignmentsProblem: problemWith('assignments', assignments),
  };
};
