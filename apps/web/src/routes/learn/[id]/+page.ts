import { api, loadOrFail } from '$lib/api';
import type { PageLoad } from './$types';

export const load: PageLoad = async ({ params }) => {
  // If progress cannot be read, asking for a sandbox is what reports it.
  const progress = api('GET', '/api/progress').catch(() => undefined);
  const path = { id: params.id };
  const study = api('GET', '/api/lessons/{id}/study', { path }).catch(() => undefined);
  let lesson = await loadOrFail('GET', '/api/lessons/{id}', { path });
  // A first visit has no cookie yet, and got sample values. By now it has one.
  if (lesson.attempt === 0 && (await study)) lesson = await loadOrFail('GET', '/api/lessons/{id}', { path });
  // An exam whose sandbox is on its way has been started, though its clock has not.
  const sandbox =
    lesson.exam?.secondsLeft === null ? await api('GET', '/api/sandbox').catch(() => undefined) : undefined;
  return {
    lesson,
    examAsked:
      sandbox !== undefined && sandbox.phase !== 'none' && sandbox.phase !== 'ended' && sandbox.lessonId === lesson.id,
    study: await study,
    completedBefore: (await progress)?.lessons[lesson.id]?.completedAt !== undefined,
  };
};
