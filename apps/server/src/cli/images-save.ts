import { Command } from 'commander';
import { MaterialFolder } from '../runtime/images/added/material-folder.ts';
import { saveBundle, withDraft } from '../runtime/images/bundle.ts';
import { IMAGE_NAMES } from '../runtime/images/course-images.ts';
import { ENGINE_SETTINGS, EXIT, note, printJson, setupOf, withAction } from './command.ts';
import { outdatedWarnings } from './images-material.ts';
import { withHost } from './with-host.ts';

export function imagesSaveCommand(): Command {
  const command = new Command('save')
    .description('write all images, packages and added material to one file, for a machine with no network')
    .argument('<file>', 'the file to write')
    .option('--json', 'print the result as JSON');

  return withAction<{ json?: true }>(command, ENGINE_SETTINGS, async (context) => {
    const [file = ''] = context.args;
    const folder = new MaterialFolder(context.settings.cacheDir);
    let material = await folder.list();
    const header = await withDraft(file, (draft) =>
      withHost(context, async (host) => {
        const { docker, catalogue } = host.images;
        await host.provide(IMAGE_NAMES);
        // The shared layers can outlast an image that has been pruned.
        for (const name of IMAGE_NAMES) await host.assets.image(name);
        return folder.changing(setupOf(context), async () => {
          note(`Writing ${file}…`);
          material = await folder.list();
          return saveBundle(docker, catalogue, draft, context.signal, folder);
        });
      }),
    );
    for (const { name } of material.filter(({ complete }) => !complete))
      note(`Warning: some of what ${name} needs could not be fetched, so the file does not have it.`);
    for (const warning of outdatedWarnings(material)) note(`Warning: ${warning}`);
    if (context.options.json) printJson({ file, ...header, material: material.map(({ name }) => name) });
    else
      console.log(
        `Saved ${String(Math.round(header.bytes / 1e6))} MB. On the other machine, run \`slipway images load ${file}\`.`,
      );
    return EXIT.yes;
  });
}
