import GithubSlugger from 'github-slugger';
import type { Code, Heading, Root } from 'mdast';
import { toString } from 'mdast-util-to-string';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { visit } from 'unist-util-visit';

const parser = unified().use(remarkParse).use(remarkGfm);

/** The sanitiser puts this before every id, so that a lesson cannot take one that the page uses. */
export const ID_PREFIX = 'section-';

export function parseMarkdown(markdown: string): Root {
  const tree = parser.parse(markdown);
  // HTML is shown as the text that it is, since in a Docker lesson `<name>` is a placeholder more often than a tag.
  visit(tree, 'html', (node) => {
    Object.assign(node, { type: 'text', value: node.value.replace(/<!--.*?-->/gs, '') });
  });
  const slugger = new GithubSlugger();
  visit(tree, 'heading', (heading) => {
    heading.data = { hProperties: { id: slugger.slug(toString(heading)) } };
  });
  return tree;
}

export const anchorOf = (heading: Heading): string => ID_PREFIX + String(heading.data?.hProperties?.id);

export function codeBlocksOf(tree: Root): Code[] {
  const blocks: Code[] = [];
  visit(tree, 'code', (block) => {
    blocks.push(block);
  });
  return blocks;
}

/** A line of a `keys` block is either key presses such as "Ctrl-P Ctrl-Q", or text that Enter follows. */
export const isKeyPress = (line: string): boolean => /^Ctrl-[A-Z]( Ctrl-[A-Z])*$/.test(line);
