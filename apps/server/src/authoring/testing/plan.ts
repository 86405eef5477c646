import { SlipwayError } from '../../common/errors.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import { fillIn } from '../../course/lessons/values.ts';
import { loadAnswers, type Answer } from './answers.ts';
import { stepsOf, type Step } from './steps.ts';

export type Trial = Answer | { name: 'steps'; steps: Step[] };

/** Trials that share one fresh sandbox, in order. Only the last may solve the exercise. */
export interface TrialGroup {
  /** With this group's own values and fault. */
  lesson: Lesson;
  trials: Trial[];
  /** The files that its last trial leaves are graded again in a clean sandbox, as an assignment's are. */
  rebuilds?: boolean;
}

export const noSolution = ({ folder }: Lesson, fault: string | undefined): SlipwayError =>
  new SlipwayError(`${folder}: there is no solution.sh${fault ? ` for the fault ${fault}` : ''}; add one`, 'invalid');

/**
 * Everything that `lessons test` tries. Doing nothing and following the steps must both leave the exercise undone,
 * so each shares its sandbox with a right answer. That also proves the exercise both with and without the steps.
 */
export async function planTrialGroups(course: Lesson, seed: string, rebuildAll = false): Promise<TrialGroup[]> {
  const attempt = (name: string, fault?: string): Lesson => course.forAttempt({ seed: `${seed} ${name}`, fault });
  const stepsIn = (lesson: Lesson): Trial[] => {
    const steps = stepsOf(lesson, false);
    return steps.length > 0 ? [{ name: 'steps', steps }] : [];
  };
  const graded = course.checks.length > 0;
  const groups: TrialGroup[] = [];

  for (const fault of !graded ? [] : course.faults.length > 0 ? course.faults : [undefined]) {
    const suffix = fault === undefined ? '' : ` (${fault})`;
    const lesson = attempt(`solution${suffix}`, fault);
    if (lesson.solutionScript === undefined) throw noSolution(course, fault);
    groups.push({
      lesson,
      rebuilds: rebuildAll || groups.length === 0,
      trials: [
        { name: `untouched${suffix}`, script: '', expectation: 'fail' },
        { name: `solution${suffix}`, script: lesson.solutionScript, expectation: 'pass', slowly: true },
      ],
    });
  }

  const answers = graded ? await loadAnswers(course) : [];
  const afterSteps = answers.find(({ expectation }) => expectation === 'pass');
  for (const answer of answers) {
    const lesson = attempt(answer.name, answer.fault);
    const { script, expectation } = answer;
    const filled: Answer = {
      ...answer,
      script: fillIn(script, lesson.drawn),
      expectation:
        typeof expectation === 'string'
          ? expectation
          : { ...expectation, says: fillIn(expectation.says, lesson.drawn) },
    };
    groups.push({
      lesson,
      rebuilds: rebuildAll && expectation === 'pass',
      trials: [...(answer === afterSteps ? stepsIn(lesson) : []), filled],
    });
  }
  if (!afterSteps) {
    const lesson = attempt('steps');
    groups.push({ lesson, trials: stepsIn(lesson) });
  }
  return groups.filter(({ trials }) => trials.length > 0);
}
