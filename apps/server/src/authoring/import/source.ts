import { constants } from 'node:fs';
import { open, readdir, realpath, stat } from 'node:fs/promises';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import iconv from 'iconv-lite';
import { codeOf, messageOf, SlipwayError } from '../../common/errors.ts';
import { MAX_FOLDER_DEPTH, MAX_FOLDER_ENTRIES } from '../../common/text/list-files.ts';
import { decodeText } from '../../common/text/read-text.ts';
import { countText, MAX_TEXT_BYTES, MB, sizeText } from '../../common/text/sizes.ts';
import { byNumberAndName, isWithin } from '../../course/lessons/folders.ts';

// Twice what Katacoda allowed an asset. A lesson's files are held in the server's memory.
const MAX_FILE_BYTES = 20 * MB;

const REASONS: Partial<Record<string, string>> = {
  EACCES: 'may not be read',
  ELOOP: 'is a link that leads in a circle',
};

/** The only way in which an import reads. It refuses whatever is outside SOURCE, by `..` or by a link. */
export class Source {
  /** With every link resolved. It may be one file. */
  readonly path: string;
  readonly folder: string;

  static async open(given: string): Promise<Source> {
    const path = await realpath(given).catch(() => {
      const remedy = /^(https?|git|ssh):|^git@/.test(given) ? 'Clone it, and give its folder' : 'Check the path';
      throw new SlipwayError(`There is no folder ${given}. ${remedy}.`, 'invalid');
    });
    return new Source(path, (await stat(path)).isDirectory() ? path : dirname(path));
  }

  private constructor(path: string, folder: string) {
    this.path = path;
    this.folder = folder;
  }

  get name(): string {
    return basename(this.folder);
  }

  /** As a report names it. */
  nameOf(path: string): string {
    return relative(this.folder, path).replaceAll(sep, '/') || '.';
  }

  /** Where a path really leads. The error's message is what to say after the path's name. */
  async locate(path: string): Promise<string> {
    if (!isWithin(this.path, resolve(path))) throw new SlipwayError('is outside the source');
    const real = await realpath(path).catch((error: unknown) => {
      throw new SlipwayError(REASONS[codeOf(error) ?? ''] ?? 'is not there');
    });
    if (!isWithin(this.path, real)) throw new SlipwayError('is a link to somewhere outside the source');
    return real;
  }

  async kindOf(path: string): Promise<'file' | 'folder' | undefined> {
    const found = await this.locate(path).then(stat, () => undefined);
    return found?.isFile() ? 'file' : found?.isDirectory() ? 'folder' : undefined;
  }

  async namesIn(folder: string): Promise<string[]> {
    const real = await this.locate(folder);
    if (this.nameOf(real).split('/').length > MAX_FOLDER_DEPTH)
      throw new SlipwayError(`is nested more than ${String(MAX_FOLDER_DEPTH)} folders deep`);
    const names = await readdir(real);
    if (names.length > MAX_FOLDER_ENTRIES)
      throw new SlipwayError(`has more than ${countText(MAX_FOLDER_ENTRIES)} entries`);
    return names.sort(byNumberAndName);
  }

  async bytes(path: string, maxBytes = MAX_FILE_BYTES): Promise<Buffer> {
    // Opening a FIFO would otherwise wait for a writer.
    const file = await open(await this.locate(path), constants.O_RDONLY | constants.O_NONBLOCK).catch(
      (error: unknown) => {
        throw new SlipwayError(`cannot be read (${codeOf(error) ?? messageOf(error)})`);
      },
    );
    try {
      const found = await file.stat();
      if (!found.isFile()) throw new SlipwayError('is not a plain file');
      if (found.size > maxBytes) throw new SlipwayError(`is larger than ${sizeText(maxBytes)}`);
      return await file.readFile();
    } finally {
      await file.close();
    }
  }

  /** Text that is not Unicode is taken for what Windows saves in the West. */
  async text(path: string): Promise<string> {
    const bytes = await this.bytes(path, MAX_TEXT_BYTES);
    try {
      return decodeText(bytes);
    } catch {
      if (bytes.includes(0)) throw new SlipwayError('is not text');
      return iconv.decode(bytes, 'windows-1252').replace(/\r\n?/g, '\n');
    }
  }
}
