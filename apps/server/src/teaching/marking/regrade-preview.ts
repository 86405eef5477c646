import { createHash } from 'node:crypto';
import type { PreviewItem, RegradePreview } from '#protocol/regrade';
import type { Student } from '../../data/records/classes.ts';
import type { Coursework } from '../../data/records/coursework.ts';
import type { Finding } from '../../data/records/regrades.ts';
import { maxPointsOf, standingOf } from '../classes/scoring.ts';
import { workOfClass } from './class-work.ts';
import { decide, type Decision } from './decide.ts';
import { attemptsInScope, isScored, isUpToDate, type RegradeScope, type RegradeSources } from './regrade-scope.ts';

type Row = RegradePreview['learners'][number];

/** Scores the learner as the gradebook does, once as they are and once with the new results. */
function rowOf(
  { id: studentId, name }: Student,
  work: Coursework,
  decisions: Map<string, Decision>,
  { assignment }: RegradeScope,
  { course }: RegradeSources,
): Row {
  const attempts = work.attempts.map((attempt) => {
    const decision = decisions.get(attempt.id);
    return decision?.changes ? { ...attempt, result: decision.result } : attempt;
  });
  const before = standingOf(assignment, { studentId, classTitle: '', work }, course);
  const after = standingOf(assignment, { studentId, classTitle: '', work: { ...work, attempts } }, course);
  const exercises = before.exercises.map((old, index) => {
    const now = after.exercises[index] ?? old;
    return {
      lessonId: old.lessonId,
      title: old.title,
      before: old.points,
      after: now.points,
      overridden: (old.overrides.at(-1)?.points ?? null) !== null,
      attempts: old.attempts.flatMap(({ id, number, points, penaltyPercent }, place) => {
        const decision = decisions.get(id);
        if (!decision) return [];
        const counted = { countedBefore: id === old.countedAttemptId, countedAfter: id === now.countedAttemptId };
        const change = { before: points, after: now.attempts[place]?.points ?? null };
        return {
          id,
          number,
          ...change,
          penaltyPercent,
          ...counted,
          heldBack: decision.heldBack,
          lines: decision.lines,
        };
      }),
    };
  });
  const covered = exercises.filter((exercise) => exercise.attempts.length > 0);
  return { studentId, name, before: before.points, after: after.points, exercises: covered };
}

function tally(items: Map<string, PreviewItem>, lessonId: string, finding: Finding, decision: Decision): void {
  for (const [index, { kind, id, title, change, disputed }] of finding.items.entries()) {
    const key = JSON.stringify([lessonId, kind, id]);
    const none = { gained: 0, lost: 0, kept: 0, leftOut: 0, disputed: 0 };
    const item = items.get(key) ?? { lessonId, kind, id, title, change, ...none };
    items.set(key, item);
    // Attempts may have begun with different versions of the lesson.
    if (item.change === 'same') item.change = change;
    const { before, after, treatment } = decision.lines[index] ?? {};
    if (decision.changes && after?.passed && !before?.passed) item.gained++;
    if (decision.changes && after?.passed === false && before?.passed !== false) item.lost++;
    if (treatment === 'kept') item.kept++;
    if (treatment === 'left-out') item.leftOut++;
    if (disputed) item.disputed++;
  }
}

/** What applying the current regrade would do now. */
export async function previewOf(scope: RegradeScope, sources: RegradeSources): Promise<RegradePreview> {
  const { key, klass, assignment, current } = scope;
  const totals = { changed: 0, outdated: 0, failed: 0, unfinished: 0 };
  const items = new Map<string, PreviewItem>();
  const learners: Row[] = [];
  const unreadable: string[] = [];
  for (const { student, work } of await workOfClass(klass, sources.records)) {
    if (!work) {
      unreadable.push(student.name);
      continue;
    }
    const findings = await sources.store.findingsOf(key, current.id, student.id);
    const decisions = new Map<string, Decision>();
    for (const attempt of attemptsInScope(work, scope)) {
      const finding = findings[attempt.id];
      if (!isScored(attempt)) totals.unfinished++;
      else if (!finding || !isUpToDate(finding, attempt, sources)) totals.outdated++;
      else {
        const decision = decide(finding, attempt, current.choices, assignment.rules);
        decisions.set(attempt.id, decision);
        tally(items, attempt.lessonId, finding, decision);
        if (finding.failed) totals.failed++;
        if (decision.changes) totals.changed++;
      }
    }
    if (decisions.size > 0) learners.push(rowOf(student, work, decisions, scope, sources));
  }
  const digest = createHash('sha256')
    .update(JSON.stringify([current.id, current.choices, learners]))
    .digest('hex');
  const { rules } = assignment;
  const scoring = { maxPoints: maxPointsOf(rules), counts: rules.counts };
  return { digest, ...scoring, ...totals, unreadable, items: [...items.values()], learners };
}
