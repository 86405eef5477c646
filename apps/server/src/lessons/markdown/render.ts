import rehypeSanitize, { defaultSchema } from 'rehype-sanitize';
import rehypeStringify from 'rehype-stringify';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';
import type { Glossary } from '../../wire/reference.ts';
import { decorateCodeBlocks } from './code-blocks.ts';
import { codeBlocksOf, ID_PREFIX, parseMarkdown } from './parse.ts';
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

/** HTML that is safe to put in the page, whoever wrote the Markdown. */
export async function renderMarkdown(
  markdown: string,
  { imagesUrl, glossary = [] }: RenderOptions = {},
): Promise<string> {
  const source = parseMarkdown(markdown);
  const tree = await processor.run(source);
  markTerms(tree, glossary);
  await decorateCodeBlocks(tree, codeBlocksOf(source));
  visit(tree, 'element', ({ properties }) => {
    const { href, src } = properties;
    if (typeof href === 'string' && href.startsWith('#')) properties.href = `#${ID_PREFIX}${href.slice(1)}`;
    if (typeof href === 'string' && /^https?:/.test(href))
      Object.assign(properties, { target: '_blank', rel: ['noreferrer'] });
    if (typeof src === 'string' && imagesUrl) properties.src = src.replace(/^(\.\/)?images\//, () => `${imagesUrl}/`);
  });
  return processor.stringify(tree);
}

/** For a line that goes inside another element, such as a label. */
export async function renderInline(markdown: string): Promise<string> {
  return (await renderMarkdown(markdown)).replace(/^<p>((?:(?!<\/p>).)*)<\/p>$/s, '$1');
}
