import { visit } from 'unist-util-visit';
import { SlipwayError } from '../errors.ts';
import { parseYaml } from '../text/yaml.ts';
import { explorerSchema } from '../wire/explorer.ts';
import { parseMarkdown } from './markdown/parse.ts';
import type { Lesson } from './schema.ts';

/** Finds, when a lesson loads, the faults that would otherwise show only in its page. */
export function validateBody({ markdown, images }: Lesson, file: string, firstLine: number): void {
  // Parsing is a good part of the time that a course takes to load.
  if (!/explorer|!\[/.test(markdown)) return;
  visit(parseMarkdown(markdown), (node) => {
    const line = (node.position?.start.line ?? 1) + firstLine - 1;
    if (node.type === 'code' && node.lang === 'explorer') parseYaml(node.value, explorerSchema, file, line + 1);
    if (
      node.type === 'image' &&
      !images.some(({ path }) =>
        [`images/${path}`, `./images/${path}`].some((url) => [url, encodeURI(url)].includes(node.url)),
      )
    ) {
      throw new SlipwayError(
        `${file}:${String(line)}: there is no picture \`${node.url}\`; put it in the lesson's images/ folder`,
        'invalid',
      );
    }
  });
}
