import { Command } from 'commander';
import { saveBundle, withDraft } from '../runtime/images/bundle.ts';
import { ENGINE_SETTINGS, EXIT, note, printJson, withAction } from './command.ts';
import { withHost } from './with-host.ts';

export function imagesSaveCommand(): Command {
  const command = new Command('save')
    .description('write all images and packages to one file, for a machine with no network')
    .argument('<file>', 'the file to write')
    .option('--json', 'print the result as JSON');

  return withAction<{ json?: true }>(command, ENGINE_SETTINGS, async (context) => {
    const [file = ''] = context.args;
    const header = await withDraft(file, (draft) =>
      withHost(context, async (host) => {
        const { names, docker, catalogue } = host.images;
        await host.provide(names);
        // The shared layers can outlast an image that has been pruned.
        for (const name of names) await host.assets.image(name);
        note(`Writing ${file}…`);
        return saveBundle(docker, catalogue, draft, context.signal);
      }),
    );
    if (context.options.json) printJson({ file, ...header });
    else
      console.log(
        `Saved ${String(Math.round(header.bytes / 1e6))} MB. On the other machine, run \`slipway images load ${file}\`.`,
      );
    return EXIT.yes;
  });
}
