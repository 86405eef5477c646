import { basename, join, posix } from 'node:path';
import picomatch from 'picomatch';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { MAX_FOLDER_ENTRIES } from '../../common/text/list-files.ts';
import { countText } from '../../common/text/sizes.ts';
import type { SourceFile } from '../../runtime/images/sources.ts';
import type { AssetRule, Scenario, Warn } from './scenario.ts';
import type { Source } from './source.ts';

// A lesson's files are held in the server's memory, and sent to each sandbox.
const MAX_TOTAL_MB = 100;
const MODE = /^([0-7]{3,4}|[ugoa]*[-+=][rwxXst]*(,[ugoa]*[-+=][rwxXst]*)*)$/;

/** Files, by their paths below the target. */
export interface AssetGroup extends Omit<AssetRule, 'file'> {
  files: SourceFile[];
}

const tooMany = (name: string): SlipwayError =>
  new SlipwayError(`with ${name}, its assets are more than ${countText(MAX_FOLDER_ENTRIES)} files and folders`);

/** Whatever is not a folder is listed, so that reading it is what reports a link that leads outside. */
async function pathsBelow(source: Source, top: string): Promise<string[]> {
  const paths: string[] = [];
  // Links can make a few folders look like millions.
  let entries = 0;
  async function visit(path: string, above: string[]): Promise<void> {
    const folder = join(top, path);
    const real = await source.locate(folder);
    if (above.includes(real)) return;
    const names = await source.namesIn(real).catch((error: unknown) => {
      throw new SlipwayError(`${source.nameOf(folder)} ${messageOf(error)}`);
    });
    if ((entries += names.length) > MAX_FOLDER_ENTRIES) throw tooMany(source.nameOf(top));
    for (const name of names.filter((other) => other !== '.git')) {
      if ((await source.kindOf(join(real, name))) === 'folder') await visit(posix.join(path, name), [...above, real]);
      else paths.push(posix.join(path, name));
    }
  }
  await visit('', []);
  return paths;
}

/** A glob keeps the paths below assets/, and a plain name only its last part. A folder brings all that is in it. */
async function matchesOf(source: Source, scenarioFolder: string, file: string): Promise<[from: string, to: string][]> {
  const folder = join(scenarioFolder, 'assets');
  for (const place of [join(folder, file), join(scenarioFolder, file)]) {
    const kind = await source.kindOf(place);
    if (kind === 'file') return [[place, basename(place)]];
    if (kind === 'folder' && place.startsWith(folder))
      return (await pathsBelow(source, place)).map((path) => [
        join(place, path),
        posix.join(place === folder ? '' : basename(place), path),
      ]);
  }
  if (!picomatch.scan(file).isGlob) return [[join(folder, file), basename(file)]];
  const glob = posix.normalize(file);
  const matches = picomatch(/(^|\/)\*$/.test(glob) ? [glob, `${glob}/**`] : glob, { dot: true, noextglob: true });
  const paths = (await source.kindOf(folder)) === 'folder' ? await pathsBelow(source, folder) : [];
  return paths.filter((path) => matches(path)).map((path) => [join(folder, path), path]);
}

export async function readAssets(source: Source, { folder, assets }: Scenario, warn: Warn): Promise<AssetGroup[]> {
  const groups: AssetGroup[] = [];
  let room = MAX_TOTAL_MB * 1024 * 1024;
  let matched = 0;
  for (const { file, target, chmod, machine } of assets) {
    const matches = await matchesOf(source, folder, file);
    if ((matched += matches.length) > MAX_FOLDER_ENTRIES) throw tooMany(`\`${file}\``);
    if (matches.length === 0) warn(`the asset \`${file}\` matches no file`);
    const files: SourceFile[] = [];
    for (const [from, path] of matches) {
      try {
        const content = await source.bytes(from);
        if (content.length > room) throw new Error(`would take the lesson's files beyond ${String(MAX_TOTAL_MB)} MB`);
        room -= content.length;
        files.push({ path, content });
      } catch (error) {
        warn(`the asset \`${matches.length > 1 ? path : file}\` ${messageOf(error)}, and is left out`);
      }
    }
    const isMode = chmod === undefined || MODE.test(chmod);
    if (!isMode) warn(`\`${chmod}\` is not a mode for the asset \`${file}\`, and is left out`);
    if (files.length > 0) groups.push({ files, target, chmod: isMode ? chmod : undefined, machine });
  }
  return groups;
}
