import { Command } from 'commander';
import { SlipwayError } from '../common/errors.ts';
import { readBytes } from '../common/text/read-text.ts';
import { EXIT, note, printJson, withAction } from './command.ts';

export function rosterCheckCommand(): Command {
  const command = new Command('check')
    .description('read a class list as /teach would, and store nothing')
    .argument('<file>', 'a table with names and email addresses')
    .option('--json', 'print the people as JSON');

  return withAction<{ json?: true }>(command, [], async ({ args: [file = ''], options }) => {
    const bytes = await readBytes(file);
    // Loaded here, so that the other commands start without it.
    const { readRoster } = await import('../teaching/roster/read-roster.ts');
    try {
      const { entries, skipped } = readRoster(bytes);
      for (const { row, text } of skipped) note(`Left out row ${String(row)}: ${JSON.stringify(text)}`);
      if (options.json) printJson(entries);
      else console.log(entries.map(({ name, email }) => `${name} <${email}>`).join('\n'));
      return EXIT.yes;
    } catch (error) {
      if (!(error instanceof SlipwayError)) throw error;
      note(error.message);
      if (options.json) printJson({ error: error.message });
      return EXIT.no;
    }
  });
}
