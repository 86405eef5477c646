import { availableParallelism } from 'node:os';
import { Writable } from 'node:stream';
import { Command } from 'commander';
import pLimit from 'p-limit';
import { messageOf, SlipwayError } from '../errors.ts';
import { loadAnswers, type Answer } from '../lessons/answers.ts';
import { loadCourse } from '../lessons/course.ts';
import type { Lesson } from '../lessons/schema.ts';
import { surprise, tryAnswer } from '../lessons/try-answer.ts';
import type { SandboxDriver } from '../sandbox/driver.ts';
import { ENGINE_SETTINGS, EXIT, note, positiveNumber, printJson, withAction } from './command.ts';
import { withHost } from './with-host.ts';

const ANSWER_TIMEOUT_SECONDS = 180;
// The end of a script's output, shown when its answer does not get the verdict that it should.
const LOG_TAIL_CHARACTERS = 1500;

interface Result {
  lesson: string;
  answer: string;
  passed: boolean;
  message: string;
}

export function lessonsTestCommand(): Command {
  const command = new Command('test')
    .description('prove on real sandboxes that right answers pass, and that wrong ones fail for their stated reason')
    .argument('[ids...]', 'the lessons to test; all by default')
    .option('--jobs <count>', 'sandboxes at once', positiveNumber, Math.min(8, availableParallelism() + 1))
    .option('--json', 'print the results as JSON');

  return withAction<{ jobs: number; json?: true }>(command, ['lessons', ...ENGINE_SETTINGS], async (context) => {
    const { settings, args, options, signal } = context;
    const course = await loadCourse(settings.lessons);
    const results: Result[] = [];
    const report = (lesson: string, answer: string, problem: string | undefined): void => {
      results.push({ lesson, answer, passed: problem === undefined, message: problem ?? '' });
      (options.json ? note : console.log)(
        `${problem ? 'FAIL' : 'ok  '}  ${lesson}: ${answer}${problem?.replace(/^/gm, '      ').replace(/^/, '\n') ?? ''}`,
      );
    };

    const broken = course.broken.filter(({ id }) => args.length === 0 || args.includes(id));
    const lessons =
      args.length > 0
        ? args.filter((id) => !broken.some((other) => other.id === id)).map((id) => course.get(id))
        : course.lessons;
    for (const { id, message } of broken) report(id, 'loading', message);
    const trials: [Lesson, Answer][] = [];
    for (const lesson of lessons.filter(({ checks }) => checks.length > 0)) {
      try {
        for (const answer of await loadAnswers(lesson)) trials.push([lesson, answer]);
      } catch (error) {
        report(lesson.id, 'loading', messageOf(error));
      }
    }

    if (trials.length > 0) {
      await withHost(context, async ({ driver }) => {
        const limit = pLimit(Math.ceil(options.jobs));
        const runs = trials.map(([lesson, answer]) =>
          limit(async () => {
            report(lesson.id, answer.name, await problemWith(driver, lesson, answer, signal));
          }),
        );
        // Every sandbox is removed before a failure is passed up.
        await Promise.allSettled(runs);
        await Promise.all(runs);
      });
    }

    const failed = results.filter(({ passed }) => !passed).length;
    if (options.json) printJson({ passed: failed === 0, results });
    else console.log(`${String(results.length - failed)} passed, ${String(failed)} failed`);
    return failed === 0 ? EXIT.yes : EXIT.no;
  });
}

async function problemWith(
  driver: SandboxDriver,
  lesson: Lesson,
  answer: Answer,
  signal: AbortSignal,
): Promise<string | undefined> {
  let tail = '';
  const log = new Writable({
    write(chunk: Buffer, _encoding, done): void {
      tail = (tail + chunk.toString()).slice(-LOG_TAIL_CHARACTERS);
      done();
    },
  });
  try {
    const { verdict, run } = await tryAnswer(driver, lesson, {
      script: answer.script,
      timeoutSeconds: ANSWER_TIMEOUT_SECONDS,
      log,
      signal,
      withQuestions: answer.expectation === 'pass',
    });
    const problem = run.timedOut
      ? `the script did not end within ${String(ANSWER_TIMEOUT_SECONDS)} seconds`
      : surprise(answer, verdict);
    return problem && `${problem}\n${tail}`.trimEnd();
  } catch (error) {
    if (error instanceof SlipwayError) return error.message;
    throw error;
  }
}
