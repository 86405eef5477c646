import { EventEmitter } from 'node:events';
import { SlipwayError } from '../../common/errors.ts';
import { newRecordId } from '../../data/cached-records.ts';
import type { RecordingRepository } from '../../data/recordings.ts';
import type { Assignment } from '../../data/records/classes.ts';
import type { Coursework, CourseworkRepository, GradedAttempt } from '../../data/records/coursework.ts';
import type { EvidenceRepository } from '../../data/records/evidence.ts';

export const newAttemptId = (studentId: string): string => studentId + newRecordId();
export const studentIdOf = (attemptId: string): string => attemptId.slice(0, 16);

export function attemptIn({ attempts }: Coursework, attemptId: string): GradedAttempt {
  const attempt = attempts.find(({ id }) => id === attemptId);
  if (attempt) return attempt;
  throw new SlipwayError('There is no such attempt.', 'not-found');
}

/** All that is stored about students' work. `unsent` names a student whose LMS has a score to be told. */
export class WorkRecords extends EventEmitter<{ unsent: [studentId: string] }> {
  readonly coursework: CourseworkRepository;
  readonly evidence: EvidenceRepository;
  readonly recordings: RecordingRepository;

  constructor(coursework: CourseworkRepository, evidence: EvidenceRepository, recordings: RecordingRepository) {
    super();
    this.coursework = coursework;
    this.evidence = evidence;
    this.recordings = recordings;
  }

  /** Makes a change that may alter a student's score, and queues the score for the LMS in the same write. */
  async rescore(studentId: string, assignment: Assignment, change?: (work: Coursework) => void): Promise<Coursework> {
    const changed = await this.coursework.update(studentId, (work) => {
      change?.(work);
      const scored = [...work.attempts.filter(({ result }) => result), ...work.overrides];
      const hasScore = scored.some(({ assignmentId }) => assignmentId === assignment.id);
      // A column that was another assignment's may hold a score to clear.
      if (!assignment.lineItems.some((lineItem) => hasScore || work.columns?.[lineItem]?.holdsScore)) return;
      // Always later than the last, or a change that is made while that is being sent would pass for it.
      const last = Date.parse(work.unsent[assignment.id]?.changedAt ?? '') || 0;
      work.unsent[assignment.id] = { changedAt: new Date(Math.max(Date.now(), last + 1)).toISOString() };
    });
    if (assignment.id in changed.unsent) this.emit('unsent', studentId);
    return changed;
  }

  /** Removes the feedback on an assignment's exercises, apart from those that it has `kept`. */
  async dropFeedback(students: { id: string }[], assignmentId: string, kept: string[]): Promise<void> {
    const stays = (feedback: { assignmentId: string; lessonId: string }): boolean =>
      feedback.assignmentId !== assignmentId || kept.includes(feedback.lessonId);
    for (const { id } of students) {
      if ((await this.coursework.get(id)).feedback?.every(stays) ?? true) continue;
      await this.coursework.update(id, (work) => (work.feedback &&= work.feedback.filter(stays)));
    }
  }

  async erase(studentId: string): Promise<void> {
    for (const { id } of (await this.coursework.get(studentId)).attempts) {
      await this.evidence.remove(id);
      await this.recordings.remove(id);
    }
    await this.coursework.remove(studentId);
  }
}
