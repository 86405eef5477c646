import { Command } from 'commander';
import { SlipwayError } from '../errors.ts';
import { loadCourse } from '../lessons/course.ts';
import { tryAnswer } from '../lessons/try-answer.ts';
import { readText } from '../text/read-text.ts';
import type { CheckResult, Verdict } from '../wire/verdict.ts';
import { ENGINE_SETTINGS, EXIT, note, positiveNumber, printJson, withAction } from './command.ts';
import { withHost } from './with-host.ts';

const MARKS: Record<CheckResult['status'], string> = { passed: 'pass', failed: 'FAIL', waiting: 'wait', error: ' ?? ' };

export function gradeCommand(): Command {
  const command = new Command('grade')
    .description("run a bash script as the learner in a lesson's fresh sandbox, then grade it")
    .argument('<lesson>', "the lesson's id")
    .requiredOption('--script <file>', 'the answer')
    .option('--timeout <seconds>', 'stop the script after this long, and grade what it has done', positiveNumber, 120)
    .option('--json', 'print the verdict as JSON');

  return withAction<{ script: string; timeout: number; json?: true }>(
    command,
    ['lessons', ...ENGINE_SETTINGS],
    async (context) => {
      const { settings, args, options, signal } = context;
      const lesson = (await loadCourse(settings.lessons)).get(args[0] ?? '');
      if (lesson.checks.length === 0)
        throw new SlipwayError(`The lesson \`${lesson.id}\` has nothing to grade. Give it a checks.yaml.`);
      const trial = {
        script: await readText(options.script),
        timeoutSeconds: options.timeout,
        log: process.stderr,
        signal,
      };

      const { verdict, run } = await withHost(context, ({ driver }) => tryAnswer(driver, lesson, trial));
      if (run.timedOut)
        note(`The script was stopped after ${String(options.timeout)} seconds. Does it run a container without -d?`);
      else if (run.exitCode !== 0) note(`The script exited with code ${String(run.exitCode)}.`);
      if (options.json) printJson(verdict);
      else print(verdict);

      if (verdict.passed) return EXIT.yes;
      return verdict.checks.some(({ status }) => status === 'failed') ? EXIT.no : EXIT.couldNotRun;
    },
  );
}

function print({ passed, score, maxScore, checks }: Verdict): void {
  for (const { status, title, message } of checks)
    console.log(`${MARKS[status]}  ${title}${message ? `\n      ${message}` : ''}`);
  console.log(`${passed ? 'Exercise complete' : 'Not complete'}: ${String(score)} of ${String(maxScore)} points`);
}
