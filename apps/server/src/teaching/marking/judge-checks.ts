// Which results of a rerun can be trusted.
//
// A clean sandbox has a learner's files, but not their containers, and its build may fail for reasons of its own. So
// the old check is run there too. If that gives its recorded result again, and today's check gives another, then the
// correction is the cause of the difference. In any other case the recorded result stays.

import type { CheckResult } from '#protocol/verdict';
import { isRebuilt, type Rebuild } from '../../course/grading/rebuild.ts';
import type { FoundItem } from '../../data/records/regrades.ts';
import type { CheckPair, Rerun } from './rerun.ts';

export type Judgement = Pick<FoundItem, 'found' | 'disputed' | 'note'>;

export const NOT_RUN = 'It could not be run this time.';
const RUN_AGAIN = 'It was run on the saved files.';
const NOT_REPRODUCED =
  'The saved files do not reproduce the work that was graded, so a failure on them proves nothing.';
const BUILD_FAILED = "The lesson's rebuild commands failed on the saved files. The cause may not be the learner's.";
const DISPUTED =
  "It passes on the saved files, but the work in the learner's own sandbox failed in a way that no correction explains.";

export const resultIn = (results: CheckResult[], check: { id: string } | undefined): CheckResult | undefined =>
  results.find(({ id }) => id === check?.id);

/** What a check wanted when it failed, without the names and values, some of which are new at each grading. */
const stepOf = ({ expected = '' }: CheckResult): string => expected.replace(/`[^`]*`/g, '');

export function judgeCheck(
  { check, old }: CheckPair,
  recorded: CheckResult[],
  { today, control, buildFailed }: Rerun,
  rebuild: Rebuild | undefined,
): Judgement {
  const [was, now, again] = [resultIn(recorded, old ?? check), resultIn(today, check), resultIn(control, old)];
  if (!now || now.status === 'error') return { note: NOT_RUN };
  const trusted = { found: now, note: RUN_AGAIN };

  if (now.passed) {
    if (was?.passed || was?.status === 'error') return trusted;
    // It was never run, so nothing speaks against the files. It counts only if what it needs now passes.
    const waited = was?.status === 'waiting' && old?.needs.some((id) => !resultIn(recorded, { id })?.passed);
    if (waited) return trusted;
    if (again?.status === 'error') return { note: NOT_RUN };
    const disputed = { disputed: true, note: DISPUTED };
    if (was && (!again || again.passed)) return disputed;
    if (!isRebuilt(check, rebuild)) return trusted;
    // A rebuild also makes what the learner never made, such as an image from a Dockerfile that they did not build.
    if (was?.status === 'failed' && again?.status === 'failed')
      return stepOf(was) === stepOf(again) ? trusted : disputed;
    const gainedAPass = control.some((result) => result.passed && resultIn(recorded, result)?.status === 'failed');
    return gainedAPass ? disputed : trusted;
  }

  const lostAPass = control.some((result) => !result.passed && resultIn(recorded, result)?.passed);
  if (lostAPass || (was?.passed && !again?.passed)) return { note: NOT_REPRODUCED };
  return buildFailed && isRebuilt(check, rebuild) ? { note: BUILD_FAILED } : trusted;
}
