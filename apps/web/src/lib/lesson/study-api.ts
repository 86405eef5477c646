import { api } from '$lib/api';
import type { Help, MarkedAnswer } from '#protocol/study';

/** Where hints are asked for and answers are sent: a lesson, or an attempt at an assignment. */
export type StudyTarget = { lessonId: string } | { attemptId: string };

/** In an assignment an answer is saved, and not marked. */
export type Answered = MarkedAnswer | Pick<MarkedAnswer, 'given'>;

export const revealHint = (target: StudyTarget, number: number): Promise<Help> =>
  'attemptId' in target
    ? api('POST', '/api/attempts/{attemptId}/hints/{number}', { path: { ...target, number } })
    : api('POST', '/api/lessons/{id}/hints/{number}', { path: { id: target.lessonId, number } });

export const revealSolution = (target: StudyTarget): Promise<Help> =>
  'attemptId' in target
    ? api('POST', '/api/attempts/{attemptId}/solution', { path: target })
    : api('POST', '/api/lessons/{id}/solution', { path: { id: target.lessonId } });

export const sendAnswer = (target: StudyTarget, questionId: string, answer: Answered['given']): Promise<Answered> =>
  'attemptId' in target
    ? api('POST', '/api/attempts/{attemptId}/questions/{questionId}', {
        path: { ...target, questionId },
        body: { answer },
      })
    : api('POST', '/api/lessons/{id}/questions/{questionId}', {
        path: { id: target.lessonId, questionId },
        body: { answer },
      });
