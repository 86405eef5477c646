// Applying and undoing change one learner after another. Each step carries the regrade's id, so it is done only once,
// and either can be repeated after a crash.

import type { ApplyRegrade } from '#protocol/regrade';
import { SlipwayError } from '../../common/errors.ts';
import type { CachedRecord } from '../../data/cached-records.ts';
import { UnreadableRecord } from '../../data/format.ts';
import type { Assignment, Class } from '../../data/records/classes.ts';
import type { Evidence } from '../../data/records/evidence.ts';
import type { CurrentRegrade } from '../../data/records/regrades.ts';
import { findingsOf } from '../attempts/findings.ts';
import { assignmentIn } from '../classes/classes.ts';
import { attemptIn, type WorkRecords } from '../classes/records.ts';
import { regradeInForce, verdictInForce } from '../classes/regraded.ts';
import { decide } from './decide.ts';
import { basisOf } from './find.ts';
import { previewOf } from './regrade-preview.ts';
import { attemptsInScope, isScored, type RegradeScope, type RegradeSources } from './regrade-scope.ts';

type Applying = NonNullable<CurrentRegrade['applying']>;

const conflict = (message: string): SlipwayError => new SlipwayError(message, 'conflict');

/** The LMS may have named a column since the first learner's turn. */
const asItIsNow = (record: CachedRecord<Class>, { id }: Assignment): Assignment => assignmentIn(record.value, id);

/** Refuses unless the preview that the teacher read is still true. */
async function begin(
  scope: RegradeScope,
  { digest, reason }: ApplyRegrade,
  by: string,
  sources: RegradeSources,
): Promise<Applying> {
  if (!scope.current.ready) throw conflict('This regrade has not looked at every attempt yet.');
  const { learners, outdated, changed, digest: present } = await previewOf(scope, sources);
  if (outdated > 0)
    throw conflict('New work has come in, or the lesson has changed. Nothing was applied. Update the preview first.');
  if (digest !== present)
    throw conflict('Scores, rules or choices have changed since the preview. Nothing was applied. Read it again.');
  if (changed === 0) throw conflict('This regrade would change nothing.');
  const applying = {
    by,
    at: new Date().toISOString(),
    reason,
    raised: learners.filter(({ before, after }) => (after ?? 0) > (before ?? 0)).length,
    lowered: learners.filter(({ before, after }) => (after ?? 0) < (before ?? 0)).length,
    studentIds: learners.map(({ studentId }) => studentId),
  };
  await sources.store.updateCurrent(scope.key, scope.current.id, (current) => (current.applying = applying));
  return applying;
}

async function applyTo(
  studentId: string,
  scope: RegradeScope,
  record: CachedRecord<Class>,
  { by, at, reason }: Applying,
  { records, store }: RegradeSources,
): Promise<void> {
  const { key, assignment, current } = scope;
  const { id } = current;
  const findings = await store.findingsOf(key, id, studentId);
  const changes = attemptsInScope(await records.coursework.get(studentId), scope)
    .filter(isScored)
    .flatMap((attempt) => {
      const finding = findings[attempt.id];
      // Once it is applied, an attempt's basis is this regrade.
      if (finding?.basis !== basisOf(attempt)) return [];
      const decision = decide(finding, attempt, current.choices, assignment.rules);
      return decision.changes ? { attempt, decision } : [];
    });
  if (changes.length === 0) return;

  for (const { attempt, decision } of changes) {
    const { version, verdict, lines, earned } = decision;
    await records.evidence.update(attempt.id, (evidence) => {
      const others = evidence.regrades?.filter((other) => other.id !== id) ?? [];
      evidence.regrades = [...others, { id, version, verdict, lines, earned }];
    });
  }
  await records.rescore(studentId, asItIsNow(record, assignment), (work) => {
    for (const { attempt, decision } of changes) {
      const stored = attemptIn(work, attempt.id);
      (stored.regrades ??= []).push({ id, by, at, reason, before: attempt.result, after: decision.result });
      stored.result = decision.result;
      stored.findings = findingsOf(decision.verdict);
    }
  });
}

export async function applyRegrade(
  scope: RegradeScope,
  record: CachedRecord<Class>,
  asked: ApplyRegrade,
  by: string,
  sources: RegradeSources,
): Promise<void> {
  const { id, lessonIds, choices } = scope.current;
  const applying = scope.current.applying ?? (await begin(scope, asked, by, sources));
  const { studentIds, ...outcome } = applying;
  for (const studentId of studentIds) await applyTo(studentId, scope, record, applying, sources);
  await sources.store.regrades.update(scope.key, (stored) => {
    stored.history.push({ id, lessonIds, choices, ...outcome });
    delete stored.current;
  });
  await sources.store.removeFindings(scope.key);
}

async function undoFor(
  studentId: string,
  record: CachedRecord<Class>,
  assignment: Assignment,
  regradeId: string,
  undone: { by: string; at: string },
  records: WorkRecords,
): Promise<void> {
  const evidence = new Map<string, Evidence>();
  for (const attempt of (await records.coursework.get(studentId)).attempts) {
    // The earlier result is in the attempt itself. Only its findings need the evidence, and they can be made later.
    if (basisOf(attempt) === regradeId)
      evidence.set(attempt.id, await records.evidence.get(attempt.id).catch(() => ({})));
  }
  if (evidence.size === 0) return;
  await records.rescore(studentId, asItIsNow(record, assignment), ({ attempts }) => {
    for (const attempt of attempts) {
      const entry = regradeInForce(attempt);
      if (entry?.id !== regradeId) continue;
      entry.undone = undone;
      attempt.result = entry.before;
      const verdict = verdictInForce(attempt, evidence.get(attempt.id) ?? {});
      attempt.findings = verdict && findingsOf(verdict);
    }
  });
}

/** Gives each attempt back the result that it had. Only the latest regrade that is in force can be undone. */
export async function undoRegrade(
  { key, assignment }: { key: string; assignment: Assignment },
  record: CachedRecord<Class>,
  regradeId: string,
  by: string,
  { records, store }: RegradeSources,
): Promise<void> {
  const { current, history } = await store.regrades.get(key);
  const regrade = history.find(({ id }) => id === regradeId);
  if (!regrade) throw new SlipwayError('This assignment has no such regrade.', 'not-found');
  if (regrade.undone?.finished) return;
  if (current) throw conflict('Apply or discard the regrade that is under way first.');
  if (regrade !== history.findLast(({ undone }) => !undone?.finished)) throw conflict('Undo the later regrades first.');

  const undone = { by: regrade.undone?.by ?? by, at: regrade.undone?.at ?? new Date().toISOString() };
  const note = (finished: boolean): Promise<unknown> =>
    store.regrades.update(key, (stored) => {
      for (const entry of stored.history) if (entry.id === regradeId) entry.undone = { ...undone, finished };
    });
  await note(false);
  let damaged: UnreadableRecord | undefined;
  // Those who have left the class list too, since their work comes back with them.
  for (const { id } of record.value.students) {
    try {
      await undoFor(id, record, assignment, regradeId, undone, records);
    } catch (error) {
      if (!(error instanceof UnreadableRecord)) throw error;
      damaged ??= error;
    }
  }
  // That record may still hold the regrade, so the undoing stays unfinished until it has been dealt with.
  if (damaged) throw damaged;
  await note(true);
}
