import { basename, dirname, join } from 'node:path';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { LimitError } from '../../common/text/limit-error.ts';
import { countText } from '../../common/text/sizes.ts';
import { MAX_LESSONS } from '../../course/lessons/course-budget.ts';
import { titleFrom } from '../../course/lessons/load-course.ts';
import type { Unit } from '../../course/lessons/schema.ts';
import { convert } from './convert.ts';
import { courseNeeds, imagesFoundIn, type CourseNeeds, type LessonNeeds } from './course-needs.ts';
import { Destination } from './destination.ts';
import { discover, type Collection, type Found, type Reporter } from './discover.ts';
import { idsFor } from './ids.ts';
import { LICENCE } from './licences.ts';
import { beyondLimit } from './read-data.ts';
import { postName, readPost } from './read-post.ts';
import { readScenario } from './read-scenario.ts';
import type { Scenario } from './scenario.ts';
import { Source } from './source.ts';

export interface ImportReport {
  imported: string[];
  skipped: { path: string; reason: string }[];
  warnings: string[];
  needs: CourseNeeds;
}

export interface ImportOptions {
  /** Replace lessons that are there already. */
  force?: boolean;
  /** Import even what cannot run here. */
  anyway?: boolean;
  signal?: AbortSignal;
}

interface Candidate {
  found: Found;
  id: string;
  scenario: Scenario;
  collection: Collection;
  /** They are reported only if it is imported. */
  warnings: Set<string>;
}

// Play with Docker's classroom had its posts in these, in this order.
const CATEGORIES = ['beginner', 'intermediate', 'advanced', 'community'];

const partsOf = (source: Source, path: string): string[] => join(source.name, source.nameOf(path)).split(/[/\\]/);

async function readAll(
  source: Source,
  all: Found[],
  { anyway }: ImportOptions,
  report: Reporter,
): Promise<Candidate[]> {
  // Over those that will be skipped too, so that no id changes when one of them is fixed.
  const ids = idsFor(all.map(({ kind, path }) => (kind === 'post' ? [postName(path)] : partsOf(source, path))));
  const candidates: Candidate[] = [];
  for (const [index, found] of all.entries()) {
    const warnings = new Set<string>();
    try {
      const read = found.kind === 'post' ? readPost : readScenario;
      const scenario: Scenario & { category?: string } = await read(source, found, (text) => warnings.add(text));
      if (scenario.obstacle && !anyway) throw new SlipwayError(scenario.obstacle);
      if (scenario.obstacle) warnings.add(scenario.obstacle);
      const category = CATEGORIES.find((name) => name === scenario.category?.toLowerCase()) ?? 'posts';
      const collection = found.kind === 'post' ? { folder: join(dirname(found.path), category) } : found.collection;
      candidates.push({ found, id: ids[index] ?? '', scenario, collection, warnings });
    } catch (error) {
      report.skip(
        found.path,
        messageOf(error instanceof LimitError ? beyondLimit(basename(found.file), error) : error),
      );
    }
  }
  const rank = ({ found, collection }: Candidate): number =>
    found.kind === 'post' ? [...CATEGORIES, 'posts'].indexOf(basename(collection.folder)) : -1;
  return candidates.sort((a, b) => rank(a) - rank(b));
}

function unitsOf(source: Source, candidates: Candidate[]): Map<string, Unit> {
  const collections = [...new Map(candidates.map(({ collection }) => [collection.folder, collection])).values()];
  const ids = idsFor(collections.map(({ folder }) => partsOf(source, folder)));
  return new Map(
    collections.map(({ folder, title = '', description = '' }, index) => {
      const id = ids[index] ?? '';
      return [folder, { id, title: title.trim() || titleFrom(id), summary: description }];
    }),
  );
}

/** Converts every scenario and post in a source. One that fails is reported, and stops no other. */
export async function importCourse(from: string, to: string, options: ImportOptions = {}): Promise<ImportReport> {
  const source = await Source.open(from);
  const result: Omit<ImportReport, 'needs'> = { imported: [], skipped: [], warnings: [] };
  const report: Reporter = {
    warn: (path, message) => result.warnings.push(`${source.nameOf(path)}: ${message}.`),
    skip: (path, reason) => result.skipped.push({ path: source.nameOf(path), reason }),
  };
  const found = await discover(source, report);
  if (found.length + result.skipped.length === 0) {
    throw new SlipwayError(
      `${from} holds no scenario (a folder with an index.json) and no post (_posts/DATE-NAME.markdown).`,
      'invalid',
    );
  }
  if (found.length > MAX_LESSONS)
    throw new SlipwayError(
      `${from} holds more than ${countText(MAX_LESSONS)} scenarios and posts. Import its folders one at a time.`,
      'invalid',
    );
  const destination = await Destination.open(to, source, options.force ?? false);
  const candidates = await readAll(source, found, options, report);
  for (const candidate of candidates) {
    if (await destination.isAnothers(candidate.id, partsOf(source, candidate.found.path).join('/')))
      candidate.id = `${idsFor([[source.name]]).join()}-${candidate.id}`;
  }
  const units = unitsOf(source, candidates);

  // A post was at /NAME, and a scenario may link to another's folder or to a file in it.
  const lessonAt = (url: string, file: string): string | undefined =>
    candidates.find(({ found: { kind, path } }) =>
      kind === 'post'
        ? [postName(path), basename(path)].includes(basename(url, '.html'))
        : [join(dirname(file), url, '.'), join(dirname(file), url, '..')].includes(path) &&
          !file.startsWith(join(path, '/')),
    )?.id;

  let licensed = false;
  const allNeeds: LessonNeeds[] = [];
  for (const {
    found: { path },
    id,
    scenario,
    collection,
    warnings,
  } of candidates) {
    options.signal?.throwIfAborted();
    try {
      const warn = (text: string): unknown => warnings.add(text);
      const { files, needs } = await convert(scenario, partsOf(source, path).join('/'), { source, warn, lessonAt });
      const lesson = await destination.put(id, units.get(collection.folder) ?? { id, title: id, summary: '' }, files);
      licensed ||= files.some((file) => LICENCE.test(file.path));
      result.imported.push(id);
      allNeeds.push({ ...needs, found: lesson ? imagesFoundIn(lesson) : [] });
      for (const text of warnings) report.warn(path, text);
    } catch (error) {
      report.skip(path, messageOf(error instanceof LimitError ? beyondLimit('its text as a whole', error) : error));
    }
  }
  if (result.imported.length > 0 && !licensed)
    result.warnings.push(`${source.name} has no licence file. Ask its authors before you share these lessons.`);
  return { ...result, needs: await courseNeeds(allNeeds, to) };
}
