import { Command } from 'commander';
import { IMAGE_NAMES } from '../runtime/images/course-images.ts';
import { ENGINE_SETTINGS, EXIT, printJson, withAction } from './command.ts';
import { withHost } from './with-host.ts';

export function imagesBuildCommand(): Command {
  const command = new Command('build')
    .description("build all of the course's images and packages now")
    .option('--json', 'print the result as JSON');

  return withAction<{ json?: true }>(command, ENGINE_SETTINGS, async (context) => {
    await withHost(context, (host) => host.provide(host.images.names));
    if (context.options.json) printJson({ kind: context.settings.images, images: IMAGE_NAMES });
    else console.log(`Ready: ${IMAGE_NAMES.join(', ')}.`);
    return EXIT.yes;
  });
}
