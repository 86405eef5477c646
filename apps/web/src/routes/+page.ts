import { api, loadOrFail, messageOf } from '$lib/api';
import type { Progress } from '#protocol/course';
import type { PageLoad } from './$types';

export const load: PageLoad = async () => {
  const none: Progress['lessons'] = {};
  // The course can be read even when the learner's progress cannot.
  const progress = api('GET', '/api/progress').then(
    ({ lessons }) => ({ progress: lessons, problem: '' }),
    (problem: unknown) => ({ progress: none, problem: messageOf(problem) }),
  );
  return { course: await loadOrFail('GET', '/api/course'), ...(await progress) };
};
