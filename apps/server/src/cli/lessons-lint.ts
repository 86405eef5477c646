import { resolve } from 'node:path';
import { Command } from 'commander';
import { counted } from '../common/text/counted.ts';
import { loadCourse } from '../course/lessons/load-course.ts';
import { EXIT, printJson, shown, withAction } from './command.ts';

export function lessonsLintCommand(): Command {
  const command = new Command('lint')
    .description('find what is wrong with lessons, without starting a sandbox')
    .argument('[folder]', 'a course, a unit or a lesson; by default the course')
    .option('--json', 'print the problems as JSON');

  return withAction<{ json?: true }>(command, ['lessons', 'shippedCourse'], async ({ settings, args, options }) => {
    const { courseAround, lintCourse } = await import('../authoring/lint/lint.ts');
    const folder = resolve(args[0] ?? settings.lessons);
    const problems = await lintCourse(await loadCourse(await courseAround(folder), settings), folder);
    const errors = problems.filter(({ severity }) => severity === 'error').length;
    if (options.json) {
      printJson({ passed: errors === 0, problems });
    } else {
      for (const { file, line, severity, cause, remedy } of problems)
        console.log(`${shown(file)}:${String(line)}: ${severity === 'error' ? '' : 'warning: '}${cause}; ${remedy}`);
      console.log(`${counted(errors, 'error')}, ${counted(problems.length - errors, 'warning')}`);
    }
    return errors === 0 ? EXIT.yes : EXIT.no;
  });
}
