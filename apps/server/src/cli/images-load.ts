import { Command } from 'commander';
import { MaterialFolder } from '../runtime/images/added/material-folder.ts';
import { loadBundle, loadMaterial, readBundleHeader } from '../runtime/images/bundle.ts';
import { readCatalogue } from '../runtime/images/catalogue.ts';
import { ENGINE_SETTINGS, EXIT, printJson, setupOf, withAction } from './command.ts';
import { RESTART_TO_SHARE } from './images-material.ts';
import { withEngine, withHost } from './with-host.ts';

export function imagesLoadCommand(): Command {
  const command = new Command('load')
    .description('take in a file from `slipway images save`, so that nothing has to be built')
    .argument('<file>', 'the file to read')
    .option('--json', 'print the result as JSON');

  return withAction<{ json?: true }>(command, ENGINE_SETTINGS, async (context) => {
    const { settings, args, options, signal } = context;
    const [file = ''] = args;
    const header = await readBundleHeader(file, await readCatalogue(settings.images));
    const [setup, folder] = [setupOf(context), new MaterialFolder(settings.cacheDir)];
    // The engine alone comes first, since opening a host would build what the file is about to bring.
    const material = await withEngine(context, async (docker) => {
      setup.step(`Loading ${file}`);
      await loadBundle(docker, file, header, signal);
      const loaded = await folder.changing(setup, () => loadMaterial(file, header, folder, signal));
      await withHost(context, (host) => host.provide(host.images.names));
      return loaded;
    });
    if (options.json) {
      printJson({ file, ...header, material: material.map(({ name }) => name) });
      return EXIT.yes;
    }
    for (const { name } of material) console.log(`Loaded ${name}.`);
    if (material.some(({ shared }) => shared)) console.log(RESTART_TO_SHARE);
    console.log('Every image and package is ready. `slipway serve` now needs no network.');
    return EXIT.yes;
  });
}
