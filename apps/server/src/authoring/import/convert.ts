import { join } from 'node:path';
import type { Code, Heading, RootContent } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { stringify } from 'yaml';
import { LESSON_FORMAT } from '../../course/lessons/schema.ts';
import type { SourceFile } from '../../runtime/images/sources.ts';
import { readAssets } from './assets.ts';
import { codeOf } from './code.ts';
import { LICENCE, licenceFiles } from './licences.ts';
import { folded } from './markdown/html.ts';
import type { LinkContext } from './markdown/links.ts';
import { Translator } from './markdown/translator.ts';
import { findNeeds, type Needs } from './needs.ts';
import { listed, type Page, type Scenario } from './scenario.ts';
import { hasStage, runnable, stageScripts, verifyFields } from './scripts.ts';
import { setupFiles } from './setup.ts';
import { actionsIn } from './solution/actions.ts';
import { solutionFiles, withoutSolution } from './solution/choose.ts';
import type { Step } from './solution/from-text.ts';

export const CREDIT_OPENING = 'This lesson comes from ';
const HINTS_FOLDER = '/usr/local/share/hints';
// A hint script says more as the seconds pass. After an hour it has said all that it will.
const HINT_SECONDS = 3600;
const WORDS_PER_MINUTE = 120;

export const yamlText = (value: object): string => stringify(value, { lineWidth: 0, singleQuote: true });
const textFile = (path: string, text: string): SourceFile => ({ path, content: Buffer.from(text) });
const block = (lang: string, value: string, meta?: string): Code => ({ type: 'code', lang, meta, value });
const alike = (a: string, b: string): boolean => a.trim().toLowerCase() === b.trim().toLowerCase();

function shiftHeadings(blocks: RootContent[], topDepth: number): void {
  const headings: Heading[] = [];
  visit({ type: 'root', children: blocks }, 'heading', (heading: Heading) => void headings.push(heading));
  const shift = topDepth - Math.min(...headings.map(({ depth }) => depth));
  for (const heading of headings) heading.depth = Math.min(6, heading.depth + shift) as Heading['depth'];
}

/** Gives a page the heading under which it stands in the one text. */
function titled(
  page: Page,
  blocks: RootContent[],
  fallback: string,
  lessonTitle: string,
): { title: string; blocks: RootContent[] } {
  const [first] = blocks;
  const own = first?.type === 'heading' ? toString(first) : undefined;
  if (page.role === 'intro') {
    const rest = own !== undefined && alike(own, lessonTitle) ? blocks.slice(1) : blocks;
    shiftHeadings(rest, 2);
    return { title: fallback, blocks: rest };
  }
  const title = page.title ?? own ?? fallback;
  const repeats = first?.type === 'heading' && alike(own ?? '', title);
  const rest = repeats ? blocks.slice(1) : blocks;
  shiftHeadings(rest, 3);
  const children = repeats ? first.children : [{ type: 'text' as const, value: title }];
  return { title, blocks: [{ type: 'heading', depth: 2, children }, ...rest] };
}

/** The lesson that is being made, a page at a time. */
class LessonMaker {
  readonly blocks: RootContent[] = [];
  readonly checks: { id: string }[] = [];
  readonly scripts: SourceFile[] = [];
  readonly hintScripts: SourceFile[] = [];
  readonly steps: Step[] = [];
  readonly #scenario: Scenario;
  readonly #translator: Translator;
  #stepCount = 0;

  constructor(scenario: Scenario, translator: Translator) {
    this.#scenario = scenario;
    this.#translator = translator;
  }

  async add(page: Page): Promise<void> {
    const name = page.role === 'step' ? `step-${String(++this.#stepCount)}` : page.role;
    const fallback = { intro: 'Introduction', step: `Step ${String(this.#stepCount)}`, finish: 'Finish' }[page.role];
    const { title, blocks } = titled(page, await this.#translator.read(page.text), fallback, this.#scenario.title);
    const startsStage = await this.#addStage(page, name);

    if (page.hint) blocks.push(...folded('Hint', await this.#translator.read(page.hint)));
    if (page.hintScript !== undefined) {
      this.hintScripts.push(textFile(name, runnable(page.hintScript)));
      blocks.push(...folded('Hint', [block('bash', `${HINTS_FOLDER}/${name} ${String(HINT_SECONDS)}`, 'run')]));
    }
    if (page.answer) blocks.push(...folded('Solution', await this.#translator.read(page.answer)));
    this.blocks.push(...blocks);
    const actions = actionsIn(blocks, this.#scenario.editorFolder);
    this.steps.push({ title, actions, foreground: page.foreground, startsStage, isChecked: page.verify !== undefined });
    if (page.verify === undefined) return;
    // A later step may undo this one, and could not be reached before it.
    const needs = this.checks.slice(-1).map(({ id }) => id);
    const check = { id: name, title, needs: needs.length > 0 ? needs : undefined, milestone: true };
    this.checks.push({ ...check, ...verifyFields(page.verify, this.#scenario) });
    this.blocks.push(block('check', name));
  }

  /** Says whether the learner presses Continue to get to this page. */
  async #addStage(page: Page, name: string): Promise<boolean> {
    const opensLesson = this.blocks.length === 0;
    const stage: Record<string, string> = {};
    for (const [role, script] of Object.entries(await stageScripts(page, opensLesson)))
      if (script) this.scripts.push(textFile((stage[role] = `scripts/${name}-${role}.sh`), script));
    // `# continue` in a solution presses Check and starts the next stage, which must not be a later page's.
    const { pages } = this.#scenario;
    const keepsOrder = this.steps.at(-1)?.isChecked && pages.slice(pages.indexOf(page)).some(hasStage);
    if (Object.keys(stage).length === 0 && !keepsOrder) return false;
    this.blocks.push(block('stage', yamlText(stage).trim()));
    return !opensLesson;
  }
}

function creditLine({ platform, credits }: Scenario, origin: string, licences: SourceFile[]): string {
  const names = licences.filter(({ path }) => LICENCE.test(path)).map(({ path }) => `\`${path}\``);
  const terms = names.length > 0 ? `Its licence is in ${listed(names)}, in this lesson's folder.` : '';
  return `---\n\n${CREDIT_OPENING}\`${origin}\`, which was written for ${platform}. ${[...new Set(credits), terms].join(' ')}`;
}

/** The files of the lesson that a scenario becomes. `origin` is its name in the credit. */
export async function convert(
  scenario: Scenario,
  origin: string,
  context: Omit<LinkContext, 'pictures'>,
): Promise<{ files: SourceFile[]; needs: Needs }> {
  const { source, warn } = context;
  const pictures: SourceFile[] = [];
  const translator = new Translator(scenario, { ...context, pictures });
  const maker = new LessonMaker(scenario, translator);
  for (const page of scenario.pages) await maker.add(page);
  const licences = await licenceFiles(source, scenario.folder, warn);
  const credit = { file: join(scenario.folder, 'credit'), markdown: creditLine(scenario, origin, licences) };
  const blocks = [...maker.blocks, ...(await translator.read(credit))];

  const assets = withoutSolution(await readAssets(source, scenario, warn), scenario);
  const solutions = solutionFiles(scenario, maker.steps, warn);
  const given = assets.flatMap(({ files }) => files);
  const needs = findNeeds(codeOf(scenario, blocks, given, solutions), warn);
  if (maker.hintScripts.length > 0) assets.push({ files: maker.hintScripts, target: HINTS_FOLDER });

  const body = translator.finish(blocks);
  const frontMatter = {
    format: LESSON_FORMAT,
    title: scenario.title.trim() || origin,
    summary: scenario.summary.replace(/\s+/g, ' ').trim() || undefined,
    minutes: scenario.minutes ?? 5 * Math.ceil(body.split(/\s+/).length / WORDS_PER_MINUTE / 5),
    needsImages: needs.courseImages.length > 0 ? needs.courseImages : undefined,
    machines: scenario.machines,
  };
  const { checks } = maker;
  const { questions } = translator;
  const files = [
    textFile('lesson.md', `---\n${yamlText(frontMatter)}---\n\n${body}`),
    ...(checks.length > 0 ? [textFile('checks.yaml', yamlText({ checks }))] : []),
    ...(questions.length > 0 ? [textFile('questions.yaml', yamlText({ questions }))] : []),
    ...solutions,
    ...(await setupFiles(scenario, assets, needs)),
    ...maker.scripts,
    ...pictures,
    ...licences,
  ];
  return { files, needs };
}
