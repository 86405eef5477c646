import { LONGEST_PAUSE_MINUTES } from '#protocol/progress-rules';
import type { RecordingRepository } from '../../data/recordings.ts';
import type { Activity } from '../../data/records/attempt-summary.ts';
import type { GradedAttempt } from '../../data/records/coursework.ts';
import { findingsOf } from '../attempts/findings.ts';
import type { WorkRecords } from '../classes/records.ts';
import { verdictInForce } from '../classes/regraded.ts';

export const lacksSummary = ({ result, findings, activity }: GradedAttempt): boolean =>
  result !== undefined && !(findings && activity);

/** Recordings have no keys, so output stands for work. Pauses are cut short as they are in a measured time. */
async function estimatedActivity(attemptId: string, recordings: RecordingRepository): Promise<Activity> {
  const times: number[] = [];
  for (const terminal of (await recordings.sizes(attemptId)).keys()) {
    for (const [, time] of (await recordings.read(attemptId, terminal)).matchAll(/^\[(\d+(?:\.\d+)?),"o"/gm))
      times.push(Number(time));
  }
  const seconds = times
    .sort((a, b) => a - b)
    .reduce((sum, time, index) => sum + Math.min(LONGEST_PAUSE_MINUTES * 60, time - (times[index - 1] ?? time)), 0);
  return { seconds: Math.round(seconds), mistakes: [], estimated: true };
}

/**
 * Gives a student's graded attempts the summaries that earlier releases did not store, and stores them, so that their
 * evidence is read only once. What cannot be read stays missing, and is tried again the next time.
 */
export async function summarise(studentId: string, attempts: GradedAttempt[], records: WorkRecords): Promise<void> {
  const missing = (): undefined => undefined;
  for (const attempt of attempts) {
    attempt.activity ??= await estimatedActivity(attempt.id, records.recordings).catch(missing);
    if (attempt.findings) continue;
    const evidence = await records.evidence.get(attempt.id).catch(missing);
    const verdict = evidence && verdictInForce(attempt, evidence);
    if (verdict) attempt.findings = findingsOf(verdict);
  }
  await records.coursework.update(studentId, (work) => {
    for (const stored of work.attempts) {
      const { activity, findings } = attempts.find(({ id }) => id === stored.id) ?? {};
      // A regrade may have stored newer findings in the meantime.
      if (findings) stored.findings ??= findings;
      if (activity) stored.activity ??= activity;
    }
  });
}
