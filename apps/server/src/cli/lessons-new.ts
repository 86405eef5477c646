import { sep } from 'node:path';
import { Command } from 'commander';
import { scaffoldLesson } from '../authoring/scaffold.ts';
import { SlipwayError } from '../common/errors.ts';
import { hasOwnLessons, type Settings } from '../common/settings/schema.ts';
import { shellWord } from '../common/text/shell-word.ts';
import { EXIT, printJson, shown, withAction } from './command.ts';

/** The course that an author may write to. An upgrade replaces an installed Slipway's own. */
export function writableCourse(settings: Settings): string {
  if (hasOwnLessons(settings) || !settings.lessons.split(sep).includes('node_modules')) return settings.lessons;
  throw new SlipwayError('Say where your course is, or is to be, with `--lessons FOLDER`.', 'invalid');
}

export function lessonsNewCommand(): Command {
  const command = new Command('new')
    .description('add a lesson that already passes its test, for you to make your own')
    .argument('<id>', "the lesson's id, such as first-steps")
    .option('--unit <id>', 'the unit that it goes in, which is made if need be; the last by default')
    .option('--title <text>', "the lesson's title")
    .option('--json', 'print its folder as JSON');

  return withAction<{ unit?: string; title?: string; json?: true }>(command, ['lessons'], async (context) => {
    const { settings, args, options } = context;
    const id = (args[0] ?? '').normalize();
    const folder = await scaffoldLesson(writableCourse(settings), { ...options, id });
    const where = hasOwnLessons(settings) ? ` --lessons ${shellWord(shown(settings.lessons))}` : '';
    if (options.json) printJson({ id, folder });
    else
      console.log(`Made ${shown(folder)}. Write its lesson.md and solution.sh, and then:
  slipway lessons draft ${id}${where}
  slipway lessons test ${id}${where}
  slipway serve${where}`);
    return EXIT.yes;
  });
}
