import { dirname, resolve } from 'node:path';
import { Command } from 'commander';
import { readReference } from '../authoring/material/reference.ts';
import { MaterialFolder } from '../runtime/images/added/material-folder.ts';
import type { Material } from '../runtime/images/added/material.ts';
import { ENGINE_SETTINGS, EXIT, printJson, setupOf, withAction } from './command.ts';
import { bytesText, sharingChanges, shownName, updateSharedLayers } from './images-material.ts';
import { withHost } from './with-host.ts';

/** It is named as it was for `images add`, and its files need not exist any more. */
function materialNamed(written: string, list: Material[]): Material | undefined {
  const path = resolve(written);
  const inFolder = list.filter(
    ({ kind, name }) => (kind === 'compose' || kind === 'dockerfile') && dirname(name) === path,
  );
  return (
    list.find(({ name }) => name === path || name === readReference(written)?.text) ??
    (inFolder.length === 1 ? inFolder[0] : undefined)
  );
}

function reasonFor(written: string, list: Material[]): string {
  const reference = readReference(written)?.text;
  const users = list.filter(({ images }) => images.some((image) => image.reference === reference));
  return users.length > 0
    ? `It was added as a part of ${users.map(shownName).join(', ')}, and stays until that is removed.`
    : 'Nothing has been added under this name. `slipway images list` shows the names.';
}

export function imagesRemoveCommand(): Command {
  const command = new Command('remove')
    .description('remove material that has been added, and the downloads that nothing else needs')
    .argument('<things...>', 'names that `slipway images list` shows')
    .option('--json', 'print the result as JSON');

  return withAction<{ json?: true }>(command, ENGINE_SETTINGS, async (context) => {
    const [setup, folder] = [setupOf(context), new MaterialFolder(context.settings.cacheDir)];
    const hasChanged = await sharingChanges(folder);
    const { removed, failed, freedBytes } = await folder.changing(setup, async () => {
      const list = await folder.list();
      const doomed = list.filter((material) => context.args.some((name) => materialNamed(name, list) === material));
      const kept = list.filter((material) => !doomed.includes(material));
      if (doomed.length > 0) await folder.write(kept);
      const unknown = context.args.filter((name) => !materialNamed(name, list));
      return {
        removed: doomed,
        failed: unknown.map((name) => ({ name, reason: reasonFor(name, kept) })),
        freedBytes: await folder.removeUnneededFiles(),
      };
    });
    if (await hasChanged()) await withHost(context, (host) => updateSharedLayers(host, setup));

    if (context.options.json) {
      printJson({ removed: removed.map(({ name }) => name), failed, freedBytes });
    } else {
      if (removed.length > 0)
        console.log(`Removed ${removed.map(shownName).join(', ')}. That freed ${bytesText(freedBytes)}.`);
      for (const { name, reason } of failed) console.log(`${name}: ${reason}`);
    }
    return failed.length > 0 ? EXIT.no : EXIT.yes;
  });
}
