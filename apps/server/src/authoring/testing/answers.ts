import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Verdict } from '#protocol/verdict';
import { SlipwayError } from '../../common/errors.ts';
import { readText } from '../../common/text/read-text.ts';
import { didYouMean } from '../../common/text/suggest.ts';
import type { Lesson } from '../../course/lessons/schema.ts';

export interface StatedFailure {
  check: string;
  /** Words that its message must hold. */
  says: string;
  /** The id of the mistake that must be recognised. */
  mistake?: string;
}

export interface Answer {
  name: string;
  /** With its placeholders not yet filled in. */
  script: string;
  /** In a drill, the fault that it answers. */
  fault?: string;
  /** It is run one command at a time, and no state on the way may be taken for a mistake. */
  slowly?: boolean;
  /** What the grader must do: pass it, fail it anyhow, or fail it in this way. */
  expectation: 'pass' | 'fail' | StatedFailure;
}

const header = (script: string, name: string): string | undefined =>
  new RegExp(`^# ${name}: *(\\S.*?) *$`, 'm').exec(script)?.[1];

/** A lesson's answers/right-*.sh and wrong-*.sh. */
export async function loadAnswers(lesson: Lesson): Promise<Answer[]> {
  const folder = join(lesson.folder, 'answers');
  const answers: Answer[] = [];
  for (const file of existsSync(folder) ? (await readdir(folder)).sort() : []) {
    if (file.startsWith('.')) continue;
    const path = join(folder, file);
    const [, name, kind] = /^((right|wrong)-.+)\.sh$/.exec(file) ?? [];
    if (!name) throw new SlipwayError(`${path}: name an answer right-SOMETHING.sh or wrong-SOMETHING.sh`, 'invalid');
    const script = await readText(path);
    const fault = header(script, 'fault');
    if (lesson.faults.length > 0 && !lesson.faults.includes(fault ?? '')) {
      throw new SlipwayError(
        `${path}:1: say which fault it answers, with the line \`# fault: NAME\`; ${didYouMean(fault ?? '', lesson.faults)}`,
        'invalid',
      );
    }
    answers.push({ name, script, fault, expectation: kind === 'right' ? 'pass' : statedFailure(script, path, lesson) });
  }
  return answers;
}

function statedFailure(script: string, path: string, { checks }: Lesson): StatedFailure {
  const [check, says] = [header(script, 'fails')?.split(/\s/)[0], header(script, 'says')];
  if (!check || !says) {
    throw new SlipwayError(
      `${path}:1: say how it should fail, with the lines \`# fails: CHECK-ID\` and \`# says: PART OF THE MESSAGE\``,
      'invalid',
    );
  }
  const ids = checks.map(({ id }) => id);
  if (!ids.includes(check))
    throw new SlipwayError(`${path}: there is no check \`${check}\`; ${didYouMean(check, ids)}`, 'invalid');
  return { check, says, mistake: header(script, 'mistake') };
}

/** How a verdict differs from what the answer should get, or undefined if it is as expected. */
export function mismatchWith({ expectation }: Pick<Answer, 'expectation'>, verdict: Verdict): string | undefined {
  const unchecked = verdict.checks.find(({ status }) => status === 'error');
  if (unchecked) return `${unchecked.id}: ${unchecked.message}`;

  if (expectation === 'pass') {
    const failed = verdict.checks.filter(({ status }) => status === 'failed');
    const reasons = (failed.length > 0 ? failed : verdict.checks.filter(({ passed }) => !passed)).map(
      ({ id, message }) => `${id} says: ${message}`,
    );
    return reasons.length > 0 ? `should pass, but ${reasons.join('\nand ')}` : undefined;
  }
  if (verdict.passed) return 'should fail, but passes';
  if (expectation === 'fail') return undefined;

  const { check, says, mistake } = expectation;
  const result = verdict.checks.find(({ id }) => id === check);
  if (result?.status !== 'failed' || !result.message.includes(says)) {
    const cause = result?.status === 'waiting' ? verdict.checks.find(({ status }) => status === 'failed') : undefined;
    return `${check} should fail with "${says}", but ${result?.passed ? 'passes' : `says: ${result?.message ?? ''}`}${cause ? `\nand ${cause.id} says: ${cause.message}` : ''}`;
  }
  if (mistake === undefined || result.mistake?.id === mistake) return undefined;
  return `${check} should recognise the mistake ${mistake}, but recognises ${result.mistake?.id ?? 'none'}: ${result.message}`;
}
