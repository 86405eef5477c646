import { api, loadOrFail } from '$lib/api';
import type { LessonPage, Progress } from '$wire/course';
import type { Study } from '$wire/study';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params }) => {
  // If progress cannot be read, asking for a sandbox is what reports it.
  const progress = api<Progress>('GET', '/api/progress').catch(() => undefined);
  const path = `/api/lessons/${encodeURIComponent(params.id)}`;
  const study = api<Study>('GET', `${path}/study`).catch(() => undefined);
  let lesson = await loadOrFail<LessonPage>(path);
  // A first visit has no cookie yet, and got sample values. By now it has one.
  if (lesson.attempt === 0 && (await study)) lesson = await loadOrFail<LessonPage>(path);
  return {
    lesson,
    study: await study,
    completedBefore: (await progress)?.lessons[lesson.id]?.completedAt !== undefined,
  };
};
