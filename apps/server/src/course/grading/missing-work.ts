import { posix } from 'node:path';
import { WORKSPACE } from '../../runtime/sandbox/commands.ts';
import { buildCommand, buildFailure, withBuild, type BuildSpec } from './behaviour/build.ts';
import type { Check } from './check.ts';
import { withTag, type Inspection } from './inspection.ts';
import { NEEDS_CONTEXT } from './mistakes/catalogue/build-context.ts';
import { planOf } from './mistakes/compose-changes.ts';
import { mistakeOf, type Diagnosis } from './mistakes/diagnose.ts';
import { COMPOSE_FILES } from './mistakes/evidence/compose.ts';
import { Files } from './mistakes/evidence/files.ts';
import { describeNewerFile } from './mistakes/newer-files.ts';
import { optionsNamed } from './mistakes/syntax/call.ts';
import { code, fail, type Failure, type Mistake } from './outcome.ts';

type Missing = NonNullable<Failure['missing']>;

/** The learner's last build and last Compose command, for as long as each is one that failed. */
export interface RecentFailures {
  build?: Diagnosis;
  compose?: Diagnosis;
}

interface Attempt {
  /** It holds until the file changes, or the learner tries again. */
  text: string | undefined;
  after: Diagnosis | undefined;
  mistake: Mistake | undefined;
}

const PLAIN_BUILD: BuildSpec = { context: '.', args: {}, secrets: {} };
// A build that the lesson does not describe may need options that we do not know.
const NEEDS_OPTIONS = ['secret-not-given', 'arg-not-before-from'];

const prefixed = (sentence: string, mistake: Mistake): Mistake => ({
  ...mistake,
  advice: `${sentence} ${mistake.advice}`,
});

/** Says why an image or a service is not there: from the learner's last command, or else by trying their file. */
export class MissingWork {
  readonly #checks: Check[];
  readonly #recent: RecentFailures;
  readonly #attempts = new Map<string, Attempt>();

  constructor(checks: Check[], recent: RecentFailures = {}) {
    this.#checks = checks;
    this.#recent = recent;
  }

  /** Trying a file costs a build, so it is done only on request: always, or if there is no result for the file as it is. */
  async explain(
    missing: Missing,
    inspection: Inspection,
    tries: boolean | 'unless-known',
  ): Promise<Mistake | undefined> {
    const after = this.#lastFailure(missing);
    const told = after && prefixed(`Your last ${code(`docker ${after.call.action}`)} failed.`, mistakeOf(after));
    const key = JSON.stringify(missing);
    const known = this.#attempts.get(key);
    // A fault in the command itself is not one that the file could show.
    if ((!tries && !known) || (after && !after.place)) return told;

    const files = new Files(inspection.sandbox);
    const spec = 'image' in missing ? this.#buildOf(missing.image) : undefined;
    const { context, dockerfile = `${context}/Dockerfile` } = spec ?? PLAIN_BUILD;
    const names = 'image' in missing ? [dockerfile] : COMPOSE_FILES;
    const text = (await Promise.all(names.map((name) => files.text(posix.resolve(WORKSPACE, name))))).find(
      (found) => found !== undefined,
    );
    if (tries !== true && known && known.text === text && known.after === after) return known.mistake ?? told;
    if (!tries || text === undefined) return told;

    const mistake = await ('image' in missing
      ? tryBuilding(missing.image, spec, inspection)
      : tryParsing(missing.project, inspection));
    this.#attempts.set(key, { text, after, mistake });
    return mistake ?? told;
  }

  /** For a failure about these images, a sentence if one of them is older than the files that it comes from. */
  async describeUnbuiltChange(images: string[], inspection: Inspection): Promise<string | undefined> {
    const [image] = images;
    if (image === undefined) return undefined;
    return inspection.once(`newer than ${image}`, () =>
      describeNewerFile(inspection, image, this.#buildOf(image) ?? PLAIN_BUILD),
    );
  }

  #buildOf(image: string): BuildSpec | undefined {
    return this.#checks.find(({ builds }) => builds && withTag(builds.image) === withTag(image))?.builds;
  }

  #lastFailure(missing: Missing): Diagnosis | undefined {
    if ('project' in missing) return this.#recent.compose;
    const { build } = this.#recent;
    const tags = build ? optionsNamed(build.call, '-t', '--tag').map(({ value = '' }) => value.toLowerCase()) : [];
    const [repository = ''] = missing.image.split(':');
    return tags.every((tag) => tag === '.') || tags.some((tag) => tag.includes(repository)) ? build : undefined;
  }
}

async function tryBuilding(
  image: string,
  described: BuildSpec | undefined,
  inspection: Inspection,
): Promise<Mistake | undefined> {
  const hasBuilt = Object.keys(await inspection.tags()).some((tag) => !Object.hasOwn(inspection.startingImages, tag));
  // The Dockerfile may be that of the other image.
  if (!described && hasBuilt) return undefined;
  const spec = described ?? PLAIN_BUILD;
  const outcome = await withBuild(inspection, spec, 'buildkit', async ({ image: built, log }) => {
    if (!built) return buildFailure(inspection, spec, log);
    // A check that builds with values of its own says only which arguments there are.
    const args = spec.withOwnValues ? Object.fromEntries(Object.keys(spec.args).map((name) => [name, '…'])) : spec.args;
    const command = buildCommand({ ...spec, args }).replace('docker build', `docker build -t ${image}`);
    const advice = `Your Dockerfile builds, but no build has made ${code(image)} yet. Run ${command}.${spec.context === '.' && !spec.dockerfile ? ` ${NEEDS_CONTEXT}` : ''}`;
    return fail('', '', { id: 'not-built', advice, unfinished: true });
  });
  if (outcome.passed) return undefined;
  const mistake = outcome.mistake ?? { id: 'build-failed', advice: `${outcome.found.replace(/^it/, 'It')}.` };
  if (!described && NEEDS_OPTIONS.includes(mistake.id)) return undefined;
  return mistake.unfinished ? mistake : prefixed('Your Dockerfile does not build.', mistake);
}

async function tryParsing(project: string, inspection: Inspection): Promise<Mistake | undefined> {
  const plan = await planOf(inspection, { project, folder: WORKSPACE, files: [] });
  return typeof plan === 'string' ? undefined : plan;
}
