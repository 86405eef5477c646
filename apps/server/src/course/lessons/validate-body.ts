import { join } from 'node:path';
import { visit } from 'unist-util-visit';
import { explorerSchema } from '#protocol/explorer';
import { messageOf } from '../../common/errors.ts';
import { markdownExcess } from '../../common/text/markdown-limits.ts';
import { parseYaml } from '../../common/text/yaml.ts';
import { parseMarkdown } from './markdown/parse.ts';
import type { Lesson } from './schema.ts';

/** Finds, when a lesson loads, the faults that would otherwise show only in its page. */
export function problemsInBody({ markdown, images, folder, firstLine }: Lesson): string[] {
  const file = join(folder, 'lesson.md');
  const excess = markdownExcess(markdown);
  if (excess) return [`${file}:${String(excess.line + firstLine - 1)}: ${excess.message}`];
  // Parsing is a good part of the time that a course takes to load.
  if (!/explorer|!\[/.test(markdown)) return [];
  const urls = new Set(images.flatMap(({ path }) => [`images/${path}`, encodeURI(`images/${path}`)]));
  const problems: string[] = [];
  visit(parseMarkdown(markdown), (node) => {
    const line = (node.position?.start.line ?? 1) + firstLine - 1;
    if (node.type === 'image' && !urls.has(node.url.normalize().replace(/^\.\//, '')))
      problems.push(
        `${file}:${String(line)}: there is no picture \`${node.url}\`; put it in the lesson's images/ folder`,
      );
    if (node.type !== 'code' || node.lang !== 'explorer') return;
    try {
      parseYaml(node.value, explorerSchema, file, line + 1);
    } catch (error) {
      problems.push(...messageOf(error).split('\n'));
    }
  });
  return problems;
}
