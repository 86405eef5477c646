import { Command } from 'commander';
import { backUp } from '../data/backup.ts';
import { requireDataFolder } from '../data/with-storage.ts';
import { EXIT, note, printJson, withAction } from './command.ts';

export function backupCommand(): Command {
  const command = new Command('backup')
    .description("write everyone's data to one file; the server may be running")
    .argument('<file>', 'the .tar.gz to write')
    .option('--json', 'print the result as JSON');

  return withAction<{ json?: true }>(command, ['dataDir'], async ({ settings, args: [file = ''], options, signal }) => {
    requireDataFolder(settings, 'pg_dump');
    const files = await backUp(settings.dataDir, file, signal);
    if (options.json) printJson({ file, files });
    note(`Saved ${String(files)} files to ${file}. It holds the secret that signs cookies, so keep it private.`);
    return EXIT.yes;
  });
}
