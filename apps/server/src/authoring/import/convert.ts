import { join } from 'node:path';
import type { Code, Heading, RootContent } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { stringify } from 'yaml';
import { actionOf, readActionWords } from '../../course/lessons/markdown/actions.ts';
import { LESSON_FORMAT } from '../../course/lessons/schema.ts';
import type { SourceFile } from '../../runtime/images/sources.ts';
import { readAssets, type AssetGroup } from './assets.ts';
import { LICENCE, licenceFiles } from './licences.ts';
import { folded } from './markdown/html.ts';
import type { LinkContext } from './markdown/links.ts';
import { Translator } from './markdown/translator.ts';
import { reportNeeds } from './needs.ts';
import { listed, type Page, type Scenario } from './scenario.ts';
import { runnable, setupFiles, verifyFields } from './scripts.ts';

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

function codeIn(blocks: RootContent[]): { commands: string[]; other: string[] } {
  const code = { commands: [] as string[], other: [] as string[] };
  visit({ type: 'root', children: blocks } as const, (node) => {
    if (node.type === 'link' && actionOf(node) === 'run') code.commands.push(toString(node));
    if (node.type !== 'code') return;
    const isCommand = readActionWords(node.meta).run || /^(bash|sh|shell)$/.test(node.lang ?? '');
    code[isCommand ? 'commands' : 'other'].push(node.value);
  });
  return code;
}

/** The lesson that is being made, a page at a time. */
class LessonMaker {
  readonly blocks: RootContent[] = [];
  readonly checks: { id: string }[] = [];
  readonly scripts: SourceFile[] = [];
  readonly hintScripts: SourceFile[] = [];
  readonly #scenario: Scenario;
  readonly #translator: Translator;
  #steps = 0;

  constructor(scenario: Scenario, translator: Translator) {
    this.#scenario = scenario;
    this.#translator = translator;
  }

  async add(page: Page): Promise<void> {
    const name = page.role === 'step' ? `step-${String(++this.#steps)}` : page.role;
    const fallback = { intro: 'Introduction', step: `Step ${String(this.#steps)}`, finish: 'Finish' }[page.role];
    const { title, blocks } = titled(page, await this.#translator.read(page.text), fallback, this.#scenario.title);
    this.#addStage(page, name);
    this.blocks.push(...blocks);

    if (page.hint) this.blocks.push(...folded('Hint', await this.#translator.read(page.hint)));
    if (page.hintScript !== undefined) {
      this.hintScripts.push(textFile(name, runnable(page.hintScript)));
      this.blocks.push(...folded('Hint', [block('bash', `${HINTS_FOLDER}/${name} ${String(HINT_SECONDS)}`, 'run')]));
    }
    if (page.answer) this.blocks.push(...folded('Solution', await this.#translator.read(page.answer)));
    if (page.verify === undefined) return;
    // A later step may undo this one, and could not be reached before it.
    const needs = this.checks.slice(-1).map(({ id }) => id);
    const check = { id: name, title, needs: needs.length > 0 ? needs : undefined, milestone: true };
    this.checks.push({ ...check, ...verifyFields(page.verify, this.#scenario) });
    this.blocks.push(block('check', name));
  }

  #addStage(page: Page, name: string): void {
    const stage: Record<string, string> = {};
    for (const role of ['background', 'foreground'] as const) {
      const script = page[role];
      if (!script?.replace(/^[ \t]*#.*/gm, '').trim()) continue;
      this.scripts.push(textFile((stage[role] = `scripts/${name}-${role}.sh`), runnable(script)));
    }
    if (Object.keys(stage).length > 0) this.blocks.push(block('stage', yamlText(stage).trim()));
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
): Promise<SourceFile[]> {
  const { source, warn } = context;
  const pictures: SourceFile[] = [];
  const translator = new Translator(scenario, { ...context, pictures });
  const maker = new LessonMaker(scenario, translator);
  for (const page of scenario.pages) await maker.add(page);
  const licences = await licenceFiles(source, scenario.folder, warn);
  const credit = { file: join(scenario.folder, 'credit'), markdown: creditLine(scenario, origin, licences) };
  const blocks = [...maker.blocks, ...(await translator.read(credit))];

  const assets: AssetGroup[] = await readAssets(source, scenario, warn);
  const { commands, other } = codeIn(blocks);
  const given = assets.flatMap(({ files }) => files);
  const textsOf = (name: RegExp): string[] =>
    given.filter(({ path }) => name.test(path)).map(({ content }) => content.toString());
  const scripts = scenario.pages.flatMap(({ background, foreground, verify }) => [background, foreground, verify]);
  const needsImages = reportNeeds(
    [...commands, ...scripts.filter((script) => script !== undefined), ...textsOf(/\.sh$/)],
    [...other, ...textsOf(/Dockerfile|compose[^/]*\.ya?ml$/)],
    warn,
  );
  if (maker.hintScripts.length > 0) assets.push({ files: maker.hintScripts, target: HINTS_FOLDER });

  const body = translator.finish(blocks);
  const frontMatter = {
    format: LESSON_FORMAT,
    title: scenario.title.trim() || origin,
    summary: scenario.summary.replace(/\s+/g, ' ').trim() || undefined,
    minutes: scenario.minutes ?? 5 * Math.ceil(body.split(/\s+/).length / WORDS_PER_MINUTE / 5),
    needsImages: needsImages.length > 0 ? needsImages : undefined,
  };
  const { checks } = maker;
  const { questions } = translator;
  return [
    textFile('lesson.md', `---\n${yamlText(frontMatter)}---\n\n${body}`),
    ...(checks.length > 0 ? [textFile('checks.yaml', yamlText({ checks }))] : []),
    ...(questions.length > 0 ? [textFile('questions.yaml', yamlText({ questions }))] : []),
    ...(scenario.solution === undefined ? [] : [textFile('solution.sh', runnable(scenario.solution))]),
    ...(await setupFiles(scenario, assets)),
    ...maker.scripts,
    ...pictures,
    ...licences,
  ];
}
