import { Command } from 'commander';
import { restore } from '../data/restore.ts';
import { requireDataFolder } from '../data/with-storage.ts';
import { EXIT, note, printJson, withAction } from './command.ts';

export function restoreCommand(): Command {
  const command = new Command('restore')
    .description('fill a data folder from a backup')
    .argument('<file>', 'what `slipway backup` wrote')
    .option('--replace', 'move aside the data that is there')
    .option('--json', 'print the result as JSON');

  return withAction<{ replace?: true; json?: true }>(command, ['dataDir'], async (context) => {
    const { settings, args, options, signal } = context;
    requireDataFolder(settings, 'pg_restore');
    const restored = await restore(args[0] ?? '', settings.dataDir, options.replace ?? false, signal);
    if (options.json) printJson(restored);
    note(`Restored ${String(restored.files)} files to ${settings.dataDir}.`);
    if (restored.earlierData) note(`What was there is now in ${restored.earlierData}.`);
    return EXIT.yes;
  });
}
