import { randomUUID } from 'node:crypto';
import { Command } from 'commander';
import type { CheckResult, Verdict } from '#protocol/verdict';
import { SlipwayError } from '../common/errors.ts';
import { readGivenText } from '../common/text/read-text.ts';
import { didYouMean } from '../common/text/suggest.ts';
import { Grader } from '../course/grading/grader.ts';
import { loadCourse } from '../course/lessons/load-course.ts';
import { withLessonSandbox } from '../course/lessons/prepare.ts';
import { runAnswer } from '../course/lessons/stages.ts';
import { fillIn } from '../course/lessons/values.ts';
import { longestWaitMs } from '../runtime/sandbox/sandbox-time.ts';
import { ENGINE_SETTINGS, EXIT, note, positiveNumber, printJson, withAction } from './command.ts';
import { withHost } from './with-host.ts';

const MARKS: Record<CheckResult['status'], string> = { passed: 'pass', failed: 'FAIL', waiting: 'wait', error: ' ?? ' };

// For starting, setting up and grading, on top of the script's own time. Both are in sandbox time.
const OVERHEAD_SECONDS = 900;

export function gradeCommand(): Command {
  const command = new Command('grade')
    .description("run a bash script as the learner in a lesson's fresh sandbox, then grade it")
    .argument('<lesson>', "the lesson's id")
    .requiredOption('--script <file>', 'the answer')
    .option('--timeout <seconds>', 'stop the script after this long, and grade what it has done', positiveNumber, 120)
    .option('--seed <text>', 'draw the same per-attempt values each time')
    .option('--fault <name>', "a drill's fault, instead of a random one")
    .option('--json', 'print the verdict as JSON');

  return withAction<{ script: string; timeout: number; seed?: string; fault?: string; json?: true }>(
    command,
    ['lessons', 'shippedCourse', ...ENGINE_SETTINGS],
    async (context) => {
      const { settings, args, options, signal } = context;
      const { seed = randomUUID(), fault, timeout } = options;
      const lesson = (await loadCourse(settings.lessons, settings)).get(args[0] ?? '').forAttempt({ seed, fault });
      if (fault !== undefined && lesson.fault !== fault) {
        const remedy = lesson.faults.length > 0 ? didYouMean(fault, lesson.faults) : 'it is no drill';
        throw new SlipwayError(`The lesson \`${lesson.id}\` has no fault \`${fault}\`; ${remedy}`, 'invalid');
      }
      if (lesson.checks.length === 0)
        throw new SlipwayError(`The lesson \`${lesson.id}\` has nothing to grade. Give it a checks.yaml.`);
      const script = fillIn(await readGivenText(options.script), lesson.drawn);

      const { verdict, run } = await withHost(context, async (host) => {
        await host.provide(lesson.needsImages);
        return withLessonSandbox(
          host.driver,
          lesson,
          { signal, seconds: longestWaitMs((timeout + OVERHEAD_SECONDS) * 1000) / 1000 },
          async (subject) => {
            const pipeTo = { stdout: process.stderr, stderr: process.stderr };
            const run = await runAnswer(lesson, subject, script, { timeoutMs: timeout * 1000, pipeTo, signal });
            return { run, verdict: await new Grader(lesson, subject).gradeFinally() };
          },
        );
      });
      signal.throwIfAborted();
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
