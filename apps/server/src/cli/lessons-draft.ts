import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Command } from 'commander';
import { cannotWrite } from '../authoring/course-folder.ts';
import { checksText } from '../authoring/draft/checks-text.ts';
import { draftChecks } from '../authoring/draft/draft.ts';
import { SlipwayError } from '../common/errors.ts';
import { installation } from '../common/installation.ts';
import { counted } from '../common/text/counted.ts';
import type { Course } from '../course/lessons/course.ts';
import { readOptionalText } from '../course/lessons/folders.ts';
import { loadCourse } from '../course/lessons/load-course.ts';
import type { Lesson } from '../course/lessons/schema.ts';
import { ENGINE_SETTINGS, EXIT, note, printJson, shown, withAction } from './command.ts';
import { withHost } from './with-host.ts';

const CHECKS = 'checks.yaml';
const BESIDE = 'checks.draft.yaml';

/** Checks that no longer suit the lesson are what a draft is for, so they do not stop it. */
function lessonToDraft(course: Course, id: string): Lesson {
  const { partial, message = '' } = course.broken.find((broken) => broken.id === id) ?? {};
  const onlyChecks = partial && message.split('\n').every((line) => line.startsWith(join(partial.folder, CHECKS)));
  return onlyChecks ? partial : course.get(id);
}

async function holdsWork(folder: string): Promise<boolean> {
  const present = (await readOptionalText(join(folder, CHECKS))) ?? '';
  return present.trim() !== '' && present !== (await readOptionalText(join(installation.lessonTemplate, CHECKS)));
}

export function lessonsDraftCommand(): Command {
  const command = new Command('draft')
    .description("run a lesson's solution.sh in a sandbox, and write the checks that describe what it changed")
    .argument('<id>', "the lesson's id")
    .option('--force', `replace a ${CHECKS} that has work in it, instead of writing ${BESIDE}`)
    .option('--json', 'print the result as JSON');

  return withAction<{ force?: true; json?: true }>(command, ['lessons', ...ENGINE_SETTINGS], async (context) => {
    const { settings, args, options, signal } = context;
    const lesson = lessonToDraft(await loadCourse(settings.lessons, settings), args[0] ?? '');
    if (lesson.solutionScript === undefined)
      throw new SlipwayError(`${lesson.folder} has no solution.sh to draft from. Add one.`, 'invalid');

    const { checks, leftOut } = await withHost(context, async (host) => {
      await host.provide(lesson.needsImages);
      note('Running the solution twice: to see what it changes, and to try the checks…');
      return draftChecks(host.driver, lesson, signal);
    });
    signal.throwIfAborted();
    const beside = !options.force && (await holdsWork(lesson.folder));
    const file = checks.length > 0 ? join(lesson.folder, beside ? BESIDE : CHECKS) : null;
    if (file) await writeFile(file, checksText(checks)).catch(cannotWrite(file));

    for (const reason of leftOut) note(`Left out: ${reason}`);
    if (!file) note('The solution leaves nothing that a check could find, so nothing was written.');
    else if (beside) note(`${CHECKS} has work in it, and is untouched. --force replaces it.`);
    if (options.json) printJson({ file, checks: checks.map(({ id, title, kind }) => ({ id, title, kind })), leftOut });
    else if (file)
      console.log(
        [`Wrote ${counted(checks.length, 'check')} to ${shown(file)}:`, ...checks.map(({ title }) => title)].join(
          '\n  ',
        ),
      );
    return file ? EXIT.yes : EXIT.no;
  });
}
