import { basename, dirname } from 'node:path';
import { z } from 'zod';
import { MAX_MACHINES } from '#protocol/machines';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { checkMarkdownSize } from '../../common/text/markdown-limits.ts';
import { POST_NAME, type Found } from './discover.ts';
import { parseData } from './read-data.ts';
import { HOME, listed, type Scenario, type Warn } from './scenario.ts';
import type { Source } from './source.ts';

const words = z
  .union([z.string(), z.number(), z.array(z.string())])
  .transform((value) => [value].flat().join(', '))
  .optional()
  .catch(undefined);
const frontMatterSchema = z.object({
  title: words,
  description: words,
  author: words,
  categories: words,
  terms: z.preprocess((value) => value ?? 1, z.coerce.number()).catch(1),
});

export const postName = (file: string): string =>
  POST_NAME.exec(basename(file))?.[1] ?? basename(file).replace(/\.\w+$/, '');

/** What Jekyll would make of the Liquid that posts use. Docker's own templates are not Liquid, and stay. */
function withoutLiquid(text: string, warn: Warn): string {
  const dropped: string[] = [];
  const liquid =
    /\{%-?\s*raw\s*-?%\}([^]*?)\{%-?\s*endraw\s*-?%\}|\{\{\s*(?:"([^"\n]*)"|'([^'\n]*)')\s*\}\}|\{%.*?%\}|\{\{\s*(?:site|page)\.[^}]*\}\}/g;
  const plain = text.replace(liquid, (whole, ...literals: (string | undefined)[]) => {
    const literal = literals[0] ?? literals[1] ?? literals[2];
    // A Go template's own string, as in {{"\n"}}.
    if (literal !== undefined) return /^\\\w$/.test(literal) ? whole : literal;
    const highlight = /^\{%-?\s*(end)?highlight\b\s*(\w*)/.exec(whole);
    if (highlight) return `\`\`\`${highlight[2] ?? ''}`;
    if (!/site\.(base)?url/.test(whole)) dropped.push(`\`${whole}\``);
    return '';
  });
  if (dropped.length > 0) warn(`only Jekyll can fill in ${listed(dropped)}, which is left out`);
  return plain;
}

/** `[text](/path){:data-term=".term1"}{:data-port="80"}` leads to a port. */
function withPortLinks(text: string, machines: string[] | undefined): string {
  return text.replace(/\]\(([^()\s]*)\)((?:\{:[^}\n]*\})+)/g, (_whole, path: string, attributes: string) => {
    const port = /data-port=["']?(\d+)/.exec(attributes)?.[1];
    const host = machines?.[Number(/data-term=["']?\.term(\d)/.exec(attributes)?.[1] ?? 1) - 1] ?? 'localhost';
    return `](${port ? `http://${host}:${port}/${path.replace(/^[/#]/, '')}` : path})`;
  });
}

/** Reads a post of Play with Docker's classroom. */
export async function readPost(source: Source, { file }: Found, warn: Warn): Promise<Scenario & { category?: string }> {
  const text = await source.text(file).catch((error: unknown) => {
    throw new SlipwayError(`it ${messageOf(error)}`);
  });
  checkMarkdownSize(text);
  const [head, yaml = ''] = /^\s*---[ \t]*\n([^]*?)\n---[ \t]*(?:\n|$)/.exec(text) ?? [];
  const fields = frontMatterSchema.safeParse(parseData(yaml, 'its front matter')).data;
  if (head === undefined || !fields)
    throw new SlipwayError('it has no front matter, so it is not a post. For a scenario, give its folder');
  const body = withoutLiquid(text.slice(head.length), warn);
  const used = Math.max(0, ...new Set([...body.matchAll(/``` *\.term([2-9])/g)].map(([, number]) => Number(number))));
  const hosts = Math.max(fields.terms, used);
  if (hosts > MAX_MACHINES) warn(`it had ${String(hosts)} hosts, and now has ${String(MAX_MACHINES)}`);
  const names = Array.from({ length: Math.min(hosts, MAX_MACHINES) }, (_, index) => `node${String(index + 1)}`);
  const machines = names.length > 1 ? names : undefined;
  const markdown = withPortLinks(body, machines);
  if (hosts === 0) warn("it had no terminal: it is for reading, or for the reader's own machine");
  return {
    platform: 'Play with Docker',
    folder: dirname(file),
    title: fields.title ?? postName(file),
    summary: fields.description ?? '',
    minutes: undefined,
    pages: [{ role: 'intro', text: { file, markdown } }],
    assets: [],
    editorFolder: HOME,
    credits: fields.author ? [`Written by ${fields.author}.`] : [],
    category: fields.categories?.split(/[\s,]+/)[0],
    machines,
    obstacle:
      used > MAX_MACHINES
        ? `it needs ${String(used)} hosts, and a lesson has up to ${String(MAX_MACHINES)}`
        : undefined,
  };
}
