import { Command } from 'commander';
import { counted } from '../common/text/counted.ts';
import { shellWord } from '../common/text/shell-word.ts';
import { EXIT, printJson, withAction } from './command.ts';

/** A source's names and words must not be able to steer the terminal. */
const print = (line: string): void => {
  console.log(line.replace(/\p{Cc}/gu, ' '));
};

export function importCommand(): Command {
  const command = new Command('import')
    .description("convert Killercoda's or Katacoda's scenarios, or Play with Docker's posts, into lessons")
    .argument('<source>', 'a scenario, a course or a whole repository')
    .argument('<dest>', 'the folder of lessons to make, or to add to')
    .option('--force', 'replace lessons that are there already')
    .option('--anyway', 'also import what needs Kubernetes, or more hosts than a lesson can have')
    .option('--json', 'print the report as JSON');

  return withAction<{ force?: true; anyway?: true; json?: true }>(command, [], async ({ args, options, signal }) => {
    const [source = '', dest = ''] = args;
    // Loaded here, so that the other commands start without an HTML parser.
    const { importCourse } = await import('../authoring/import/import-course.ts');
    const { describeNeeds } = await import('../authoring/import/course-needs.ts');
    const report = await importCourse(source, dest, { ...options, signal });
    const { imported, skipped, warnings, needs } = report;
    if (options.json) {
      printJson(report);
    } else {
      for (const id of imported) print(`imported  ${id}`);
      for (const { path, reason } of skipped) print(`skipped   ${path}: ${reason}`);
      for (const warning of warnings) print(`warning   ${warning}`);
      print(
        `${counted(imported.length, 'lesson')} imported, ${String(skipped.length)} skipped, ${counted(warnings.length, 'warning')}`,
      );
      if (imported.length > 0) print(`To try them: slipway serve --lessons ${shellWord(dest)}`);
      for (const line of imported.length > 0 ? describeNeeds(needs) : []) print(line);
    }
    return imported.length > 0 ? EXIT.yes : EXIT.no;
  });
}
