import { basename, dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { readData } from './read-data.ts';
import type { Source } from './source.ts';

export const INDEX_NAMES = ['index.json', 'index.yaml', 'index.yml'];
export const POST_NAME = /^\d{4}-\d\d-\d\d-(.+)\.(md|markdown)$/;

const optional = z.string().optional().catch(undefined);
const wording = { title: optional, description: optional };
const structureSchema = z.object({ ...wording, items: z.array(z.object({ ...wording, path: z.string() })) });
const entries = z.array(z.object({ ...wording, course_id: optional, id: optional, pathway_id: optional })).default([]);
const pathwaySchema = z.object({ ...wording, courses: entries, scenarios: entries });

interface TitleAndDescription {
  title?: string;
  description?: string;
}

/** A folder of scenarios, which becomes a unit. */
export interface Collection extends TitleAndDescription {
  folder: string;
}

/** A scenario's index or a post. Its wording is what a list of them says instead of its own. */
export interface Found extends TitleAndDescription {
  kind: 'scenario' | 'post';
  file: string;
  /** Its folder, or the post. */
  path: string;
  collection: Collection;
}

export interface Reporter {
  warn(path: string, message: string): void;
  skip(path: string, reason: string): void;
}

interface Listing extends TitleAndDescription {
  file: string;
  items: (TitleAndDescription & { path: string })[];
}

/** Finds every scenario and post once, in the order that their platform showed them. */
export async function discover(source: Source, report: Reporter): Promise<Found[]> {
  const found = new Map<string, Found>();
  const visited = new Set<string>();
  /** Folders that a list does not name. They wait, since another list may. */
  const unlisted: { path: string; collection: Collection; listing: Listing }[] = [];

  async function visit(
    given: string,
    within: Collection,
    { title, description }: TitleAndDescription = {},
  ): Promise<void> {
    const folder = await source.locate(given);
    if (visited.has(folder)) return;
    visited.add(folder);
    const names = await source.namesIn(folder);
    const index = INDEX_NAMES.find((name) => names.includes(name));
    if (index)
      found.set(folder, {
        kind: 'scenario',
        file: join(folder, index),
        path: folder,
        collection: within,
        title,
        description,
      });

    const listing = await listingOf(source, folder, names, report);
    const own = { folder, title: title ?? listing?.title, description: description ?? listing?.description };
    const collection = index && !listing ? within : own;
    for (const item of listing?.items ?? []) {
      if (found.has(item.path))
        report.warn(listing?.file ?? folder, `lists ${source.nameOf(item.path)} again, which is imported only once`);
      await tryVisit(item.path, collection, item);
    }

    for (const name of names.filter((other) => !other.startsWith('.') && other !== 'node_modules')) {
      const path = join(folder, name);
      const kind = await source.kindOf(path);
      if (POST_NAME.test(name) && (basename(folder) === '_posts' || folder === source.path))
        found.set(path, { kind: 'post', file: path, path, collection });
      else if (kind === undefined) await source.locate(path).catch(warnOf(path));
      else if (kind === 'file' || (index && name === 'assets')) continue;
      else if (listing) unlisted.push({ path, collection, listing });
      else await tryVisit(path, collection);
    }
  }

  const warnOf = (path: string) => (error: unknown) => {
    report.warn(path, `it ${messageOf(error)}, and was not read`);
  };
  const tryVisit = (path: string, within: Collection, override?: TitleAndDescription): Promise<void> =>
    visit(path, within, override).catch((error: unknown) => {
      report.skip(path, `it ${messageOf(error)}`);
    });

  const top = { folder: source.folder };
  if (source.path !== source.folder) return [{ kind: 'post', file: source.path, path: source.path, collection: top }];
  await visit(source.path, top).catch((error: unknown) => {
    throw new SlipwayError(`${source.path} ${messageOf(error)}.`, 'invalid');
  });
  for (const { path, collection, listing } of unlisted) {
    const before = found.size;
    await tryVisit(path, collection);
    if (basename(listing.file) !== 'structure.json') continue;
    for (const hidden of [...found.keys()].slice(before))
      report.warn(hidden, `${source.nameOf(listing.file)} does not list it, so Killercoda hid it. It is imported last`);
  }
  return [...found.values()];
}

/** Killercoda's structure.json is in the folder that it lists. Katacoda's NAME-pathway.json is beside it. */
async function listingOf(
  source: Source,
  folder: string,
  names: string[],
  report: Reporter,
): Promise<Listing | undefined> {
  const pathway = folder === source.path ? join(folder, 'profile-pathway.json') : `${folder}-pathway.json`;
  const file = names.includes('structure.json') ? join(folder, 'structure.json') : pathway;
  try {
    if (file !== pathway) {
      const { items, ...own } = await readData(source, file, structureSchema);
      return { ...own, file, items: items.map((item) => ({ ...item, path: resolve(folder, item.path) })) };
    }
    if ((await source.kindOf(file)) !== 'file') return undefined;
    const { courses, scenarios, ...own } = await readData(source, file, pathwaySchema);
    const items: Listing['items'] = [];
    for (const { course_id: courseId, id, pathway_id: pathwayId = '', ...item } of [...courses, ...scenarios]) {
      const name = courseId ?? id ?? '';
      const places = [join(dirname(file), pathwayId, name), join(folder, name)];
      const kinds = await Promise.all(places.map((place) => source.kindOf(place)));
      const path = pathwayId ? places[kinds.indexOf('folder')] : places[kinds.lastIndexOf('folder')];
      if (name && path) items.push({ ...item, path });
      else report.warn(file, `lists \`${name}\`, which is not there`);
    }
    return { ...own, file, items };
  } catch (error) {
    report.warn(file, `${messageOf(error)}. Its folder is imported in the order of its names`);
    return undefined;
  }
}
