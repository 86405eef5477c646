import { Command } from 'commander';
import type { Outcome } from '../authoring/material/add-material.ts';
import type { Input } from '../authoring/material/read-input.ts';
import { messageOf, SlipwayError } from '../common/errors.ts';
import { PinRecorder } from '../runtime/gateway/pinned/recorder.ts';
import { MaterialFolder } from '../runtime/images/added/material-folder.ts';
import { ENGINE_SETTINGS, EXIT, note, printJson, setupOf, withAction, type Context } from './command.ts';
import {
  outdatedWarnings,
  sharingChanges,
  shownName,
  summaryOf,
  summaryText,
  updateSharedLayers,
} from './images-material.ts';
import { withHost } from './with-host.ts';

// One sandbox holds all the images and builds of a course, where a learner's holds one lesson's. Its disk is sparse.
const SANDBOX_DISK_MB = 64 * 1024;

interface Options extends Record<string, unknown> {
  json?: true;
  shared?: boolean;
}

async function fetchAll(inputs: Input[], folder: MaterialFolder, context: Context<Options>): Promise<Outcome[]> {
  const offline = context.settings.network === 'offline';
  const known = (await folder.list()).flatMap(({ name, images }) => [
    name,
    ...images.map(({ reference }) => reference),
  ]);
  if (offline && inputs.some(({ name }) => !known.includes(name))) {
    throw new SlipwayError(
      'Adding material needs the internet, and the `network` setting is `offline`. Run this command again with ' +
        '`--network registries`. That changes nothing for the server.',
      'invalid',
    );
  }
  const settings = {
    ...context.settings,
    // With `open`, a build could download past the gateway, and would then fail in the classroom.
    network: offline ? ('offline' as const) : ('registries' as const),
    sandboxDiskMb: Math.max(context.settings.sandboxDiskMb, SANDBOX_DISK_MB),
  };
  const { addMaterial } = await import('../authoring/material/add-material.ts');
  const [setup, recorder] = [setupOf(context), new PinRecorder(folder)];
  return withHost(
    { ...context, settings },
    async (host) => {
      const hasChanged = await sharingChanges(folder);
      const outcomes = await addMaterial(inputs, {
        host,
        recorder,
        folder,
        setup,
        shared: context.options.shared,
      });
      // An earlier try may have been interrupted while it unpacked them.
      const isUnfinished = context.options.shared === true && host.images.lacking(host.images.names).length > 0;
      if (isUnfinished || (await hasChanged())) await updateSharedLayers(host, setup);
      return outcomes;
    },
    recorder,
  );
}

export function imagesAddCommand(): Command {
  const command = new Command('add')
    .description('fetch what your own material needs, and keep it for a classroom with no internet')
    .argument('<things...>', 'names of images, Dockerfiles, Compose files, or folders of lessons')
    .option('--shared', 'also put its images in every new sandbox, where they take no time or disk')
    .option('--no-shared', 'take its images out of new sandboxes again')
    .option('--json', 'print the result as JSON');

  return withAction<Options>(command, ENGINE_SETTINGS, async (context) => {
    const { readInput } = await import('../authoring/material/read-input.ts');
    const inputs = new Map<string, Input>();
    const failed: { name: string; reason: string }[] = [];
    for (const name of context.args) {
      await readInput(name).then(
        (input) => inputs.set(input.name, input),
        (error: unknown) => failed.push({ name, reason: messageOf(error) }),
      );
    }
    const folder = new MaterialFolder(context.settings.cacheDir);
    const outcomes = inputs.size > 0 ? await fetchAll([...inputs.values()], folder, context) : [];
    const added = await Promise.all(outcomes.flatMap(({ material }) => (material ? summaryOf(material, folder) : [])));
    const included = outcomes.flatMap(({ input, material, problems }) =>
      material || problems.length > 0 ? [] : input,
    );
    const warnings = [...outcomes.flatMap((outcome) => outcome.warnings), ...outdatedWarnings(await folder.list())];
    for (const { input, problems } of outcomes)
      failed.push(...problems.map((reason) => ({ name: input.name, reason })));

    if (context.options.json) {
      printJson({ added, included: included.map(({ name }) => name), failed, warnings });
    } else {
      const indented = (text: string): string => text.replaceAll('\n', '\n    ');
      for (const warning of warnings) note(`Warning: ${indented(warning)}`);
      for (const summary of added) console.log(`Pinned ${summaryText(summary)}`);
      for (const input of included)
        console.log(`${shownName(input)} needs nothing beyond Slipway's own images and packages.`);
      if (failed.length > 0) console.log('These will not work offline:');
      for (const { name, reason } of failed)
        console.log(`- ${indented(reason.includes(name) ? reason : `${name}: ${reason}`)}`);
    }
    return failed.length > 0 ? EXIT.no : EXIT.yes;
  });
}
