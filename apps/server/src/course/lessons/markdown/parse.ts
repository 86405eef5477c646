import GithubSlugger from 'github-slugger';
import type { Code, Heading, Root } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { parseGfm } from '../../../common/text/markdown-limits.ts';
import { foldDetails } from './details.ts';

/** The sanitiser puts this before every id, so that a lesson cannot take one that the page uses. */
export const ID_PREFIX = 'section-';

/** Throws a `LimitError` for a text that is too deep or too intricate. */
export function parseMarkdown(markdown: string): Root {
  const tree = parseGfm(markdown);
  foldDetails(tree);
  // Other HTML is shown as the text that it is, since in a Docker lesson `<name>` is a placeholder more often than a tag.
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

/** The names that a link within the text can use for its headings. */
export function anchorsIn(tree: Root): string[] {
  const anchors: string[] = [];
  visit(tree, 'heading', (heading) => {
    anchors.push(anchorOf(heading).slice(ID_PREFIX.length));
  });
  return anchors;
}

/** One that is not properly encoded is taken as it is. */
export function decodedUrl(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function codeBlocksOf(tree: Root): Code[] {
  const blocks: Code[] = [];
  visit(tree, 'code', (block) => {
    blocks.push(block);
  });
  return blocks;
}

/** A block that stands for something else: the start of a stage, or the place of a check or a question. */
export const isPlacement = ({ lang }: Code): boolean => lang === 'stage' || lang === 'check' || lang === 'question';

/** A line of a `keys` block is either key presses such as "Ctrl-P Ctrl-Q", or text that Enter follows. */
export const isKeyPress = (line: string): boolean => /^Ctrl-[A-Z]( Ctrl-[A-Z])*$/.test(line);
