import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { SlipwayError } from '../errors.ts';
import { readText } from '../text/read-text.ts';
import { didYouMean } from '../text/suggest.ts';
import type { Lesson } from './schema.ts';

export interface Answer {
  name: string;
  script: string;
  /** What the grader must do: pass it, fail it anyhow, or fail this check with a message that holds these words. */
  expectation: 'pass' | 'fail' | { check: string; says: string };
}

/** Everything that `lessons test` tries: doing nothing, solution.sh, and answers/right-*.sh and wrong-*.sh. */
export async function loadAnswers(lesson: Lesson): Promise<Answer[]> {
  const folder = join(lesson.folder, 'answers');
  const answers: Answer[] = [
    { name: 'untouched', script: '', expectation: 'fail' },
    { name: 'solution', script: await readText(join(lesson.folder, 'solution.sh')), expectation: 'pass' },
  ];
  for (const file of existsSync(folder) ? (await readdir(folder)).sort() : []) {
    if (file.startsWith('.')) continue;
    const path = join(folder, file);
    const [, name, kind] = /^((right|wrong)-.+)\.sh$/.exec(file) ?? [];
    if (!name) throw new SlipwayError(`${path}: name an answer right-SOMETHING.sh or wrong-SOMETHING.sh`, 'invalid');
    const script = await readText(path);
    answers.push({ name, script, expectation: kind === 'right' ? 'pass' : statedFailure(script, path, lesson) });
  }
  return answers;
}

function statedFailure(script: string, path: string, { checks }: Lesson): Answer['expectation'] {
  const check = /^# fails: *(\S+)/m.exec(script)?.[1];
  const says = /^# says: *(\S.*?) *$/m.exec(script)?.[1];
  if (!check || !says) {
    throw new SlipwayError(
      `${path}:1: say how it should fail, with the lines \`# fails: CHECK-ID\` and \`# says: PART OF THE MESSAGE\``,
      'invalid',
    );
  }
  const ids = checks.map(({ id }) => id);
  if (!ids.includes(check))
    throw new SlipwayError(`${path}: there is no check \`${check}\`; ${didYouMean(check, ids)}`, 'invalid');
  return { check, says };
}
