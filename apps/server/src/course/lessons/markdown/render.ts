import type { Root, RootContent } from 'hast';
import type { Root as Source } from 'mdast';
import rehypeSanitize, { defaultSchema } from 'rehype-sanitize';
import rehypeStringify from 'rehype-stringify';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';
import type { LessonPart } from '#protocol/course';
import type { Glossary } from '#protocol/reference';
import { decorateActionLinks } from './action-links.ts';
import { decorateCodeBlocks } from './code-blocks.ts';
import { anchorOf, codeBlocksOf, ID_PREFIX, parseMarkdown } from './parse.ts';
import { recapHeadingOf } from './recap-section.ts';
import { markTerms } from './terms.ts';

const processor = unified()
  .use(remarkRehype, { clobberPrefix: '' })
  .use(rehypeSanitize, { ...defaultSchema, clobberPrefix: ID_PREFIX })
  .use(rehypeStringify);

export interface RenderOptions {
  /** Where the lesson's images/ folder is served. */
  imagesUrl?: string;
  glossary?: Glossary;
}

async function renderTree(source: Source, { imagesUrl, glossary = [] }: RenderOptions): Promise<Root> {
  const tree = await processor.run(source);
  markTerms(tree, glossary);
  await decorateCodeBlocks(tree, codeBlocksOf(source));
  decorateActionLinks(tree, source);
  visit(tree, 'element', ({ properties }) => {
    const { href, src } = properties;
    if (typeof href === 'string' && href.startsWith('#')) properties.href = `#${ID_PREFIX}${href.slice(1)}`;
    if (typeof href === 'string' && /^https?:/.test(href))
      Object.assign(properties, { target: '_blank', rel: ['noreferrer'] });
    if (typeof src === 'string' && imagesUrl) properties.src = src.replace(/^(\.\/)?images\//, () => `${imagesUrl}/`);
  });
  return tree;
}

/** HTML that is safe to put in the page, whoever wrote the Markdown. */
export async function renderMarkdown(markdown: string, options: RenderOptions = {}): Promise<string> {
  return processor.stringify(await renderTree(parseMarkdown(markdown), options));
}

/** The same for a lesson's text. If that has stages, checks, questions or a recap, it is also given in parts. */
export async function renderLesson(
  markdown: string,
  options: RenderOptions,
): Promise<{ html: string; parts: LessonPart[] | undefined }> {
  const source = parseMarkdown(markdown);
  const recap = recapHeadingOf(source);
  const tree = await renderTree(source, options);
  let inRecap = false;
  const parts: LessonPart[] = [];
  let stage = 0;
  const text: RootContent[] = [];
  const endText = (): void => {
    const html = processor.stringify({ type: 'root', children: text.splice(0) }).trim();
    if (html) parts.push({ kind: 'text', stage, html, ...(inRecap && { recap: true }) });
  };
  for (const node of tree.children) {
    const { dataPlace: kind, dataId: id, id: anchor } = node.type === 'element' ? node.properties : {};
    if (recap && anchor === anchorOf(recap)) {
      endText();
      inRecap = true;
    }
    if (kind === undefined) text.push(node);
    else endText();
    if (kind === 'stage') parts.push({ kind, stage: stage++ });
    if (kind === 'check' || kind === 'question') parts.push({ kind, stage, id: String(id) });
  }
  endText();
  const isCut = inRecap || parts.some(({ kind }) => kind !== 'text');
  return { html: processor.stringify(tree), parts: isCut ? parts : undefined };
}

/** The top-level nodes of a lesson's text, each with its HTML, and the id of its recap's heading if it has one. */
export async function renderNodes(
  markdown: string,
  options: RenderOptions,
): Promise<{ nodes: { node: RootContent; html: string }[]; recapAnchor: string | undefined }> {
  const source = parseMarkdown(markdown);
  const recap = recapHeadingOf(source);
  const { children } = await renderTree(source, options);
  return {
    nodes: children.map((node) => ({ node, html: processor.stringify({ type: 'root', children: [node] }) })),
    recapAnchor: recap && anchorOf(recap),
  };
}

/** For a line that goes inside another element, such as a label. */
export async function renderInline(markdown: string): Promise<string> {
  return (await renderMarkdown(markdown)).replace(/^<p>((?:(?!<\/p>).)*)<\/p>$/s, '$1');
}
