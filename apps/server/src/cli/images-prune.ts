import { Command } from 'commander';
import type { Leftover } from '../operations/prune/leftover.ts';
import { ENGINE_SETTINGS, EXIT, printJson, setupOf, withAction } from './command.ts';
import { bytesText } from './images-material.ts';
import { withEngine } from './with-host.ts';

const TITLES: Record<Leftover['kind'], string> = {
  image: 'the image',
  layers: 'the shared layers',
  installation: 'the old list of images for the installation in',
  'own-image': "the build of a course's own image",
  exports: 'exported course files in',
  material: 'the downloads for the deleted',
  downloads: 'the downloads',
};

export function imagesPruneCommand(): Command {
  const command = new Command('prune')
    .description('remove what older versions and unused lessons have left behind')
    .option('--dry-run', 'only show what would be removed')
    .option('--all', 'also remove what other installations and other courses need, unless they are running')
    .option('--json', 'print the result as JSON');

  return withAction<{ json?: true; dryRun?: true; all?: true }>(
    command,
    [...ENGINE_SETTINGS, 'lessons'],
    async (context) => {
      const { json, dryRun = false, all = false } = context.options;
      const { prune } = await import('../operations/prune/prune.ts');
      const report = await withEngine(context, (docker) =>
        prune(docker, context.settings, { dryRun, all }, setupOf(context)),
      );
      if (json) {
        printJson({ dryRun, ...report });
        return EXIT.yes;
      }
      for (const { kind, name, bytes } of report.removed)
        console.log(`${dryRun ? 'Would remove' : 'Removed'} ${TITLES[kind]} ${name} (${bytesText(bytes)}).`);
      for (const reason of report.kept) console.log(reason);
      if (report.removed.length === 0) console.log('There is nothing to remove.');
      else console.log(`${dryRun ? 'That would free' : 'That freed'} ${bytesText(report.freedBytes)}.`);
      return EXIT.yes;
    },
  );
}
