import type { Code, Root } from 'mdast';
import rehypeSanitize from 'rehype-sanitize';
import rehypeStringify from 'rehype-stringify';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkRehype from 'remark-rehype';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';
import { decorateCodeBlocks } from './code-blocks.ts';

const processor = unified().use(remarkParse).use(remarkGfm).use(remarkRehype).use(rehypeSanitize).use(rehypeStringify);

export function parseMarkdown(markdown: string): Root {
  return processor.parse(markdown);
}

export function codeBlocksOf(tree: Root): Code[] {
  const blocks: Code[] = [];
  visit(tree, 'code', (block) => {
    blocks.push(block);
  });
  return blocks;
}

/** HTML that is safe to put in the page, whoever wrote the Markdown. */
export async function renderMarkdown(markdown: string): Promise<string> {
  const source = parseMarkdown(markdown);
  // HTML is shown as the text that it is, since in a Docker lesson `<name>` is a placeholder more often than a tag.
  visit(source, 'html', (node) => {
    Object.assign(node, { type: 'text', value: node.value.replace(/<!--.*?-->/gs, '') });
  });

  const tree = await processor.run(source);
  await decorateCodeBlocks(tree, codeBlocksOf(source));
  visit(tree, 'element', ({ tagName, properties }) => {
    if (tagName === 'a' && /^https?:/.test(String(properties.href)))
      Object.assign(properties, { target: '_blank', rel: ['noreferrer'] });
  });
  return processor.stringify(tree);
}
