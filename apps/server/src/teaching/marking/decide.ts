import { isDeepStrictEqual } from 'node:util';
import type { AssignmentRules } from '#protocol/assignment';
import type { ItemKind, RegradeChoices, RegradeLine, Remedy } from '#protocol/regrade';
import type { CheckResult } from '#protocol/verdict';
import { verdictOf } from '../../course/grading/verdict.ts';
import type { AttemptResult } from '../../data/records/coursework.ts';
import type { Regraded } from '../../data/records/evidence.ts';
import type { Finding, FoundItem } from '../../data/records/regrades.ts';
import { shareOf } from '../classes/scoring.ts';

/** What becomes of one attempt, given what was found and what the teacher has chosen. */
export interface Decision extends Omit<Regraded, 'id'> {
  result: AttemptResult;
  /** Why it stays as it is, whatever its lines say. */
  heldBack: string | null;
  /** It gets `result`, and an entry in its history. */
  changes: boolean;
}

interface Decided {
  line: RegradeLine;
  /** What the work itself earned, and what counts. */
  earned: CheckResult | undefined;
  counted: CheckResult | undefined;
}

// Sums of fractional weights differ in their last digits.
const SAME_SHARE = 1e-9;

function decideItem(item: FoundItem, remedy: Remedy | undefined, earlier: RegradeLine[]): Decided {
  const { kind, id, title, weight, before, recorded } = item;
  const pass: CheckResult = { id, title, passed: true, status: 'passed', message: '' };
  let { found, note } = item;
  if (item.disputed && remedy === 'trust-files')
    [found, note] = [pass, 'It passes on the saved files, and the instructor chose to count that.'];
  const unmet = earlier.find(
    (line) => line.kind === kind && item.needs.includes(line.id) && line.after?.passed === false,
  );
  if (unmet && found?.passed && !recorded?.passed) {
    found = { ...pass, passed: false, status: 'waiting', message: `Waits for: ${unmet.title}.` };
    note = `It passes on the saved files, but it needs “${unmet.title}”, which does not pass.`;
  }
  const earned = found ?? (recorded && { ...recorded, id, title });
  const as = (treatment: RegradeLine['treatment'], why: string, counted?: CheckResult): Decided => {
    const after = counted ? { passed: counted.passed, weight } : null;
    return { line: { kind, id, title, before, after, treatment, note: why }, earned, counted };
  };

  if (item.change === 'removed') return as('left-out', note);
  if (remedy === 'leave-out') return as('left-out', 'The instructor left it out for everyone.');
  if (remedy === 'give') return as('given', 'The instructor gave it to everyone.', pass);
  if (!earned) return as('left-out', `${note} It has no recorded result, so it is left out.`);
  if (found) return as('graded', `${note} ${found.message}`.trim(), found);
  const neverRun = earned.status === 'waiting' && item.needs.length > 0 && !unmet;
  return as('kept', `${note}${neverRun ? ' It was never run, because it waited for another check.' : ''}`, earned);
}

export function decide(
  { version, items }: Finding,
  { lessonId, result: old }: { lessonId: string; result: AttemptResult },
  { onlyRaise, remedies }: RegradeChoices,
  rules: AssignmentRules,
): Decision {
  const decided: Decided[] = [];
  const lines: RegradeLine[] = [];
  for (const item of items) {
    const chosen = remedies.find(
      (other) => other.lessonId === lessonId && other.kind === item.kind && other.id === item.id,
    );
    const next = decideItem(item, chosen?.remedy, lines);
    decided.push(next);
    lines.push(next.line);
  }
  const resultsOf = (kind: ItemKind, part: 'earned' | 'counted'): CheckResult[] =>
    decided.flatMap((each) => (each.line.kind === kind ? (each[part] ?? []) : []));
  const weights = lines.flatMap(({ kind, id, after }) => (kind === 'check' && after ? { id, ...after } : []));
  const verdict = verdictOf(weights, resultsOf('check', 'counted'));
  const answers = resultsOf('question', 'counted');
  const result = {
    score: verdict.score,
    maxScore: verdict.maxScore,
    questions: answers.length,
    rightAnswers: answers.filter(({ passed }) => passed).length,
    unchecked: verdict.checks.some(({ status }) => status === 'error'),
    workedAt: old.workedAt,
  };

  let heldBack = null;
  if (items.length === 0) heldBack = 'Its evidence cannot be read.';
  else if (result.maxScore + (rules.questions ? result.questions : 0) === 0) heldBack = 'No check would be left.';
  else if (onlyRaise && shareOf(result, rules) < shareOf(old, rules) - SAME_SHARE)
    heldBack = 'It would lose points, and scores are only raised.';
  const differs =
    lines.some(({ before, after }) => !isDeepStrictEqual(before, after)) || !isDeepStrictEqual(result, old);
  const earned = { check: resultsOf('check', 'earned'), question: resultsOf('question', 'earned') };
  return { version, verdict, lines, earned, result, heldBack, changes: differs && heldBack === null };
}
