import { Command } from 'commander';
import { loadCourse } from '../course/lessons/load-course.ts';
import { EXIT, note, printJson, withAction } from './command.ts';

export function lessonsListCommand(): Command {
  const command = new Command('list').description('list the lessons, in order').option('--json', 'print them as JSON');

  return withAction<{ json?: true }>(command, ['lessons', 'shippedCourse'], async ({ settings, options }) => {
    const { lessons, broken } = await loadCourse(settings.lessons, settings);
    const rows = lessons.map(({ id, unit, title, checks }) => ({ id, unit: unit.id, title, checks: checks.length }));
    if (options.json) {
      printJson(rows);
    } else {
      const pad = (row: (typeof rows)[number], column: 'id' | 'unit'): string =>
        row[column].padEnd(Math.max(...rows.map((other) => other[column].length)));
      for (const row of rows) console.log(`${pad(row, 'id')}  ${pad(row, 'unit')}  ${row.title}`);
    }
    for (const { message } of broken) note(message);
    return broken.length > 0 ? EXIT.no : EXIT.yes;
  });
}
