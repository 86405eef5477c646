import { availableParallelism } from 'node:os';
import { sep } from 'node:path';
import { Command, Option } from 'commander';
import pLimit from 'p-limit';
import { cannotWrite } from '../authoring/course-folder.ts';
import { onlyVariants, planVariants, type VariantGroup } from '../authoring/mutation/plan.ts';
import type { TrialResult } from '../authoring/testing/junit.ts';
import { planTrialGroups, type TrialGroup } from '../authoring/testing/plan.ts';
import { messageOf, SlipwayError } from '../common/errors.ts';
import { installation } from '../common/installation.ts';
import { loadCourse } from '../course/lessons/load-course.ts';
import { ENGINE_SETTINGS, EXIT, note, positiveNumber, printJson, withAction } from './command.ts';
import { withHost } from './with-host.ts';

type Options = {
  jobs: number;
  seed: string;
  only?: string;
  junit?: string;
  mutate?: true;
  rebuildAll?: true;
  strict?: true;
  verbose?: true;
  json?: true;
};

// A sandbox spends about half of its time waiting, so twice the cores keeps them busy.
const DEFAULT_JOBS = Math.min(16, 2 * availableParallelism());

export function lessonsTestCommand(): Command {
  const command = new Command('test')
    .description('prove on real sandboxes that the steps do what they say, and that each answer gets its verdict')
    .argument('[ids...]', 'the lessons or units to test; all by default')
    .option('--only <names>', 'only the trials whose names start so, such as steps,wrong-')
    .option('--seed <text>', 'draw other per-attempt values', 'test')
    .addOption(
      new Option(
        '--mutate',
        'instead, try variants of each solution, to find checks that are too loose or too narrow',
      ).conflicts('rebuildAll'),
    )
    .option('--rebuild-all', 'rebuild every right answer from its files, and not only the solution')
    .option('--strict', "fail on a warning, as Slipway's own lessons always do")
    .option('--jobs <count>', 'sandboxes at once', positiveNumber, DEFAULT_JOBS)
    .option('--verbose', "print each step's output, and each message of the grader's")
    .option('--junit <file>', 'also write the results as JUnit XML')
    .option('--json', 'print the results as JSON');

  return withAction<Options>(command, ['lessons', 'shippedCourse', ...ENGINE_SETTINGS], async (context) => {
    const { settings, args, options, signal } = context;
    const course = await loadCourse(settings.lessons, settings);
    const results: TrialResult[] = [];
    const report = (
      lesson: string,
      answer: string,
      problem: string | undefined,
      warning?: string,
      settled?: string,
    ): void => {
      results.push({ lesson, answer, passed: problem === undefined, message: problem ?? '', warning, settled });
      const detail =
        (problem ?? warning ?? settled?.replace(/^/, 'settled: '))?.replace(/^/gm, '      ').replace(/^/, '\n') ?? '';
      (options.json ? note : console.log)(
        `${problem ? 'FAIL' : warning ? 'warn' : 'ok  '}  ${lesson}: ${answer}${detail}`,
      );
    };

    const saveReport = async (): Promise<void> => {
      if (options.junit === undefined) return;
      const { writeJunit } = await import('../authoring/testing/junit.ts');
      await writeJunit(options.junit, results).catch(cannotWrite(options.junit));
    };
    // Now too, so that a wrong path does not cost a run.
    await saveReport();

    const broken = course.broken.filter(({ id }) => args.length === 0 || args.includes(id));
    const asked = args
      .filter((id) => !broken.some((other) => other.id === id))
      .flatMap((id) => {
        const unit = course.find(id) ? [] : course.lessons.filter((lesson) => lesson.unit.id === id);
        return unit.length > 0 ? unit : course.get(id);
      });
    for (const { id, message } of broken) report(id, 'loading', message);
    const planned: TrialGroup[] = [];
    const plannedVariants: VariantGroup[] = [];
    for (const lesson of new Set(args.length > 0 ? asked : course.lessons)) {
      try {
        if (options.mutate) {
          const { groups, unmatched, notes } = await planVariants(lesson, options.seed);
          plannedVariants.push(...groups);
          for (const text of notes) note(text);
          for (const { variant, problem } of unmatched) report(lesson.id, variant, problem);
        } else {
          planned.push(...(await planTrialGroups(lesson, options.seed, options.rebuildAll)));
        }
      } catch (error) {
        report(lesson.id, 'loading', messageOf(error));
      }
    }
    const prefixes = options.only?.split(',');
    const groups = prefixes
      ? [...only(planned, prefixes), ...onlyVariants(plannedVariants, prefixes)]
      : [...planned, ...plannedVariants];

    if (groups.length > 0) {
      // Loaded here, so that the other commands start without a terminal emulator.
      const { runTrialGroup } = await import('../authoring/testing/trial-group.ts');
      const { runVariantGroup } = await import('../authoring/mutation/variant-group.ts');
      const { tryVariant } = await import('../authoring/mutation/try-variant.ts');
      await withHost(context, async (host) => {
        await host.provide(groups.flatMap(({ lesson }) => lesson.needsImages));
        const limit = pLimit(Math.ceil(options.jobs));
        const runs = groups.map((group) =>
          limit(() =>
            'variants' in group
              ? runVariantGroup(
                  group,
                  (variant) =>
                    tryVariant(host.driver, group.lesson, variant, { signal, transcript: options.verbose && note }),
                  ({ name, problem, warning, settled }) => {
                    report(group.lesson.id, name, problem, warning, settled);
                  },
                )
              : runTrialGroup(host.driver, group, {
                  signal,
                  strict: options.strict ?? group.lesson.folder.startsWith(installation.lessons + sep),
                  report: (trial, problem, warning) => {
                    report(group.lesson.id, trial, problem, warning);
                  },
                  transcript: options.verbose && note,
                }),
          ),
        );
        // Every sandbox is removed before a failure is passed up.
        await Promise.allSettled(runs);
        await Promise.all(runs);
      });
    }

    await saveReport();
    const failed = results.filter(({ passed }) => !passed).length;
    if (options.json) printJson({ passed: failed === 0, results });
    else console.log(`${String(results.length - failed)} passed, ${String(failed)} failed`);
    return failed === 0 ? EXIT.yes : EXIT.no;
  });
}

/** A chosen trial keeps those that come before it in its sandbox, since they are its starting point. */
function only(groups: TrialGroup[], prefixes: string[]): TrialGroup[] {
  const chosen = groups
    .map(({ lesson, trials, rebuilds }) => {
      const last = trials.findLastIndex(({ name }) => prefixes.some((prefix) => name.startsWith(prefix)));
      return { lesson, trials: trials.slice(0, last + 1), rebuilds: rebuilds && last === trials.length - 1 };
    })
    .filter(({ trials }) => trials.length > 0);
  if (chosen.length > 0 || groups.length === 0) return chosen;
  throw new SlipwayError(
    `No trial's name starts with ${prefixes.join(' or ')}. They are untouched, solution, steps, and the files in answers/.`,
    'invalid',
  );
}
