import { constants } from 'node:os';
import { Command, CommanderError } from 'commander';
import { messageOf, traceOf } from '../common/errors.ts';
import { installation } from '../common/installation.ts';
import { accountsResetCommand } from './accounts-reset.ts';
import { backupCommand } from './backup.ts';
import { EXIT, interruptedBy, note, printJson } from './command.ts';
import { databaseImportCommand } from './database-import.ts';
import { doctorCommand } from './doctor.ts';
import { explainCommand } from './explain.ts';
import { gradeCommand } from './grade.ts';
import { imagesAddCommand } from './images-add.ts';
import { imagesBuildCommand } from './images-build.ts';
import { imagesListCommand } from './images-list.ts';
import { imagesLoadCommand } from './images-load.ts';
import { imagesPruneCommand } from './images-prune.ts';
import { imagesRemoveCommand } from './images-remove.ts';
import { imagesSaveCommand } from './images-save.ts';
import { importCommand } from './import.ts';
import { lessonsDraftCommand } from './lessons-draft.ts';
import { lessonsLintCommand } from './lessons-lint.ts';
import { lessonsListCommand } from './lessons-list.ts';
import { lessonsNewCommand } from './lessons-new.ts';
import { lessonsSchemaCommand } from './lessons-schema.ts';
import { lessonsTestCommand } from './lessons-test.ts';
import { restoreCommand } from './restore.ts';
import { rosterCheckCommand } from './roster-check.ts';
import { sandboxRunCommand } from './sandbox-run.ts';
import { serveCommand } from './serve.ts';

const program = new Command('slipway')
  .description('Learn Docker on a real engine.')
  .version(installation.version)
  .addHelpText('after', '\nExit codes: 0 yes, 1 no (a failed grade or test), 2 could not run.')
  .addCommand(serveCommand())
  .addCommand(doctorCommand())
  .addCommand(new Command('sandbox').description('use a sandbox without a browser').addCommand(sandboxRunCommand()))
  .addCommand(gradeCommand())
  .addCommand(explainCommand())
  .addCommand(backupCommand())
  .addCommand(restoreCommand())
  .addCommand(new Command('database').description('keep data in PostgreSQL').addCommand(databaseImportCommand()))
  .addCommand(
    new Command('images')
      .description("build the course's images, add your own, and carry them to another machine")
      .addCommand(imagesBuildCommand())
      .addCommand(imagesAddCommand())
      .addCommand(imagesListCommand())
      .addCommand(imagesRemoveCommand())
      .addCommand(imagesSaveCommand())
      .addCommand(imagesLoadCommand())
      .addCommand(imagesPruneCommand()),
  )
  .addCommand(new Command('accounts').description("look after learners' accounts").addCommand(accountsResetCommand()))
  .addCommand(new Command('roster').description('work with class lists').addCommand(rosterCheckCommand()))
  .addCommand(
    new Command('lessons')
      .description('write, list and test lessons')
      .addCommand(lessonsListCommand())
      .addCommand(lessonsNewCommand())
      .addCommand(lessonsDraftCommand())
      .addCommand(lessonsLintCommand())
      .addCommand(lessonsTestCommand())
      .addCommand(lessonsSchemaCommand()),
  )
  .addCommand(importCommand());

(function configure(command: Command): void {
  command.exitOverride().showHelpAfterError('Add --help to see the usage.');
  command.commands.forEach(configure);
})(program);

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError && error.exitCode === 0) return EXIT.yes;
  const signal = interruptedBy();
  if (signal) return 128 + constants.signals[signal];

  // Commander has printed its own complaint.
  if (!(error instanceof CommanderError)) note(traceOf(error));
  if (process.argv.includes('--json')) printJson({ error: messageOf(error) });
  return EXIT.couldNotRun;
}

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(error);
}
