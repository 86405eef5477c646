import { Command } from 'commander';
import { SlipwayError } from '../common/errors.ts';
import { EXIT, note, printJson, withAction } from './command.ts';

export function databaseImportCommand(): Command {
  const command = new Command('import')
    .description('copy all of a data folder into an empty database; the folder stays as it is')
    .option('--json', 'print the counts as JSON');

  return withAction<{ json?: true }>(command, ['dataDir', 'databaseUrl'], async ({ settings, options, signal }) => {
    const { dataDir, databaseUrl } = settings;
    if (databaseUrl === undefined)
      throw new SlipwayError('Name the database with SLIPWAY_DATABASE_URL or --database-url.', 'invalid');
    const { importDataFolder } = await import('../data/postgres/import-data-folder.ts');
    const moved = await importDataFolder(dataDir, databaseUrl, signal);
    if (options.json) printJson(moved);
    const counts = Object.entries(moved).map(([kind, count]) => `${kind} ${String(count)}`);
    note(`Copied ${dataDir}: ${counts.join(', ')}.\nStart Slipway with the same database. Everyone stays logged in.`);
    return EXIT.yes;
  });
}
