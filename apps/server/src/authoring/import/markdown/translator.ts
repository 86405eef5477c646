import type { Root, RootContent } from 'mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { toMarkdown } from 'mdast-util-to-markdown';
import { visit } from 'unist-util-visit';
import { LimitError } from '../../../common/text/limit-error.ts';
import { checkMarkdownSize } from '../../../common/text/markdown-limits.ts';
import { withLocalAddresses } from '../placeholders.ts';
import { beyondLimit } from '../read-data.ts';
import type { Scenario, Text } from '../scenario.ts';
import { HtmlReader } from './html.ts';
import { relink, relinkAnchors, type LinkContext } from './links.ts';
import { applyInlineMarkers } from './markers.ts';
import type { Quiz } from './quizzes.ts';
import { scan } from './scan.ts';

const write = (tree: Root): string => toMarkdown(tree, { extensions: [gfmToMarkdown()], bullet: '-', rule: '-' });

/** A question has its place between the text's blocks, and not inside a list or a fold. */
function hoistQuestions(blocks: RootContent[]): RootContent[] {
  const hoisted: RootContent[] = [];
  const waiting: RootContent[] = [];
  let depth = 0;
  for (const block of blocks) {
    const holder: Root = { type: 'root', children: [block] };
    visit(holder, 'code', (code, index = 0, parent) => {
      if (code.lang !== 'question') return undefined;
      waiting.push(code);
      parent?.children.splice(index, 1);
      return index;
    });
    if (block.type === 'html') depth += block.value.startsWith('</') ? -1 : 1;
    hoisted.push(...holder.children, ...(depth === 0 ? waiting.splice(0) : []));
  }
  return hoisted;
}

/** Turns one scenario's texts into Slipway's Markdown, and gathers the questions in them. */
export class Translator {
  readonly questions: (Quiz & { id: string })[] = [];
  readonly #scenario: Scenario;
  readonly #linking: LinkContext;
  readonly #html: HtmlReader;
  #readSoFar = '';

  constructor(scenario: Scenario, linking: LinkContext) {
    this.#scenario = scenario;
    this.#linking = linking;
    this.#html = new HtmlReader(linking.warn);
  }

  async read(text: Text): Promise<RootContent[]> {
    const name = this.#linking.source.nameOf(text.file);
    let subject = name;
    try {
      checkMarkdownSize(text.markdown);
      subject = `with ${name}, its text as a whole`;
      checkMarkdownSize((this.#readSoFar += text.markdown));
      subject = name;
      return await this.#translate(text);
    } catch (error) {
      throw error instanceof LimitError ? beyondLimit(subject, error) : error;
    }
  }

  async #translate({ file, markdown }: Text): Promise<RootContent[]> {
    const [scenario, { warn }] = [this.#scenario, this.#linking];
    const known = this.questions.length;
    const ask = (quiz: Quiz): string => {
      const id = `question-${String(this.questions.length + 1)}`;
      this.questions.push({ id, ...quiz });
      return id;
    };
    const tree = this.#html.read(scan(withLocalAddresses(markdown), { scenario, warn, keep: this.#html.keep, ask }));
    await relink(tree, file, this.#linking);
    applyInlineMarkers(tree, scenario, warn);

    const line = async (text: string): Promise<string> => {
      const inline = this.#html.read(text.replace(/^(\d+)([.)])/, '$1\\$2').replace(/^(?=[-+#>])/, '\\'));
      visit(inline, 'image', (image) => {
        warn('a question shows no picture, so that is left out');
        Object.assign(image, { type: 'text', value: image.alt ?? '' });
      });
      await relink(inline, file, this.#linking);
      applyInlineMarkers(inline, scenario, warn);
      relinkAnchors(inline, '', new Map(), warn);
      return write(inline).trim() || text;
    };
    for (const question of this.questions.slice(known)) {
      question.prompt = await line(question.prompt);
      for (const choice of 'choices' in question ? question.choices : []) choice.text = await line(choice.text);
    }
    return hoistQuestions(tree.children);
  }

  /** The lesson's text, from all its blocks. */
  finish(blocks: RootContent[]): string {
    const tree: Root = { type: 'root', children: blocks };
    relinkAnchors(tree, write(tree), this.#html.anchors, this.#linking.warn);
    return write(tree);
  }
}
