import { Command } from 'commander';
import type { RosterChoices, RosterEntry } from '#protocol/roster';
import { SlipwayError } from '../common/errors.ts';
import { readBytes } from '../common/text/read-text.ts';
import type { Reading } from '../teaching/roster/read-roster.ts';
import { EXIT, note, printJson, withAction } from './command.ts';

function lineFor({ name, email, login, studentNumber, canvasId }: RosterEntry): string {
  const others = Object.entries({ login, 'student number': studentNumber, 'Canvas ID': canvasId })
    .flatMap(([word, value]) => (value && value !== email ? `${word} ${value}` : []))
    .join(', ');
  return [name, email && `<${email}>`, others && `(${others})`].filter(Boolean).join(' ');
}

/** What a teacher needs to see to choose the columns. */
function showFirstRows({ firstRows, letters }: Reading): void {
  note('The file starts like this:');
  for (const { row, cells } of firstRows.slice(0, 10)) {
    const filled = cells.flatMap((cell, at) => (cell ? `${letters[at] ?? ''}=${JSON.stringify(cell)}` : []));
    note(`  Row ${String(row)}: ${filled.slice(0, 10).join(' ')}`);
  }
  note('To choose, use --sheet, --header-row and --columns, such as: --header-row 1 --columns name=A,email=B');
}

export function rosterCheckCommand(): Command {
  const command = new Command('check')
    .description('read a class list as /teach would, and store nothing')
    .argument('<file>', 'a CSV or .xlsx file of names, each with an email address, a login or a student number')
    .option('--sheet <sheet>', "the workbook's sheet, by its name or its number")
    .option('--header-row <row>', 'the row with the headings, or 0 if there is none')
    .option('--columns <choices>', 'what the columns hold, such as firstName=A,lastName=B,studentNumber=D')
    .option('--include <rows>', 'rows to read as learners, such as 3,7-9')
    .option('--exclude <rows>', 'rows to leave out')
    .option('--json', 'print the people as JSON');

  return withAction<RosterChoices & { json?: true }>(command, [], async ({ args: [file = ''], options }) => {
    const bytes = await readBytes(file);
    // Loaded here, so that the other commands start without them.
    const { choicesFrom } = await import('../teaching/roster/choices.ts');
    const { examineRoster, requireSure } = await import('../teaching/roster/read-roster.ts');
    const choices = choicesFrom(options);
    let reading: Reading | undefined;
    try {
      reading = await examineRoster(bytes, choices);
      for (const { row, text, reason } of reading.skipped)
        note(`Left out row ${String(row)}: ${JSON.stringify(text)}. ${reason}`);
      requireSure(reading);
      for (const text of [`Format: ${reading.format}`, ...reading.notes]) note(text);
      const people = reading.people.map(({ person }) => person);
      if (options.json) printJson(people);
      else console.log(people.map(lineFor).join('\n'));
      return EXIT.yes;
    } catch (error) {
      if (!(error instanceof SlipwayError)) throw error;
      note(error.message);
      if (reading?.doubt) showFirstRows(reading);
      if (reading?.problems.some(({ canInclude }) => canInclude))
        note('To decide about a row, use --include or --exclude.');
      if (options.json) printJson({ error: error.message });
      return EXIT.no;
    }
  });
}
