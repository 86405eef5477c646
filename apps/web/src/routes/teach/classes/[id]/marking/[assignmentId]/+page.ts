import { redirect } from '@sveltejs/kit';
import { api, loadOrFail, messageOf } from '$lib/api';
import type { EvidencePage, ExerciseStanding } from '#protocol/assignment';
import type { PageLoad } from './$types';
import { placeIn, queryWith } from './place';

interface Work {
  exercise?: ExerciseStanding;
  evidence?: EvidencePage;
  problem?: string;
}

/** One learner's damaged record must not keep a marker from the next learner. */
async function workOf(
  path: { classId: string; assignmentId: string; studentId: string },
  lessonId: string,
  asked: string | null,
): Promise<Work> {
  let exercise: ExerciseStanding | undefined;
  try {
    const route = '/api/teach/classes/{classId}/marking/{assignmentId}/students/{studentId}';
    exercise = (await api('GET', route, { path })).exercises.find((other) => other.lessonId === lessonId);
    const { attempts = [], countedAttemptId } = exercise ?? {};
    const attemptId = attempts.find(({ id }) => id === asked)?.id ?? countedAttemptId ?? attempts.at(-1)?.id;
    if (attemptId === undefined) return { exercise };
    return { exercise, evidence: await api('GET', '/api/attempts/{attemptId}/evidence', { path: { attemptId } }) };
  } catch (problem) {
    return { exercise, problem: messageOf(problem) };
  }
}

export const load: PageLoad = async ({ params, url: { pathname, searchParams: query } }) => {
  const path = { classId: params.id, assignmentId: params.assignmentId };
  // Read again at every step, so that two markers see whom the other has done.
  const list = await loadOrFail('GET', '/api/teach/classes/{classId}/marking/{assignmentId}', { path });
  const place = placeIn(list, query);
  const tab = query.get('tab') === 'regrade' ? 'regrade' : 'work';
  const studentId = tab === 'work' ? place.learner?.studentId : undefined;
  // Otherwise saving feedback could change who comes first, and with that the page.
  if (studentId && studentId !== query.get('learner'))
    redirect(307, pathname + queryWith(query, { learner: studentId }));
  const work: Work = studentId ? await workOf({ ...path, studentId }, place.lessonId, query.get('attempt')) : {};
  return { path, list, place, tab, work };
};
