import { Command } from 'commander';
import { MaterialFolder } from '../runtime/images/added/material-folder.ts';
import { digestsOf } from '../runtime/images/added/material.ts';
import { EXIT, printJson, withAction } from './command.ts';
import { bytesText, summaryOf, summaryText } from './images-material.ts';

export function imagesListCommand(): Command {
  const command = new Command('list')
    .description('list the material that has been added')
    .option('--json', 'print it as JSON');

  return withAction<{ json?: true }>(command, ['cacheDir'], async ({ settings, options }) => {
    const folder = new MaterialFolder(settings.cacheDir);
    const list = await folder.list();
    const material = await Promise.all(list.map((one) => summaryOf(one, folder)));
    const bytes = await folder.bytesOf(digestsOf(list));
    if (options.json) printJson({ material, bytes });
    else if (list.length === 0) console.log('No material has been added. `slipway images add` adds some.');
    else console.log([...material.map(summaryText), `Together they take ${bytesText(bytes)}.`].join('\n'));
    return EXIT.yes;
  });
}
