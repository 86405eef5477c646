import { Command } from 'commander';
import { connect } from '../runtime/engine/endpoint.ts';
import { acquireHostEngine } from '../runtime/engine/host-engine.ts';
import { loadBundle, readBundleHeader } from '../runtime/images/bundle.ts';
import { readCatalogue } from '../runtime/images/catalogue.ts';
import { ENGINE_SETTINGS, EXIT, note, printJson, withAction } from './command.ts';
import { withHost } from './with-host.ts';

export function imagesLoadCommand(): Command {
  const command = new Command('load')
    .description('take in a file from `slipway images save`, so that nothing has to be built')
    .argument('<file>', 'the file to read')
    .option('--json', 'print the result as JSON');

  return withAction<{ json?: true }>(command, ENGINE_SETTINGS, async (context) => {
    const { settings, args, options, signal } = context;
    const [file = ''] = args;
    const header = await readBundleHeader(file, await readCatalogue(settings.images));
    const step = (title: string): void => {
      note(`${title}…`);
    };
    // The engine alone comes first, since opening a host would build what the file is about to bring.
    const [manager] = settings.swarm;
    const engine =
      manager === undefined
        ? await acquireHostEngine(settings, { signal, step })
        : {
            endpoint: { host: manager, tlsFolder: settings.swarmTls },
            release: (): Promise<void> => Promise.resolve(),
          };
    try {
      step(`Loading ${file}`);
      await loadBundle(connect(engine.endpoint), file, header, signal);
      await withHost(context, (host) => host.provide(host.images.names));
    } finally {
      await engine.release();
    }
    if (options.json) printJson({ file, ...header });
    else console.log('Every image and package is ready. `slipway serve` now needs no network.');
    return EXIT.yes;
  });
}
