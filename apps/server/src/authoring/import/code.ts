import type { RootContent } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { actionOf, readActionWords } from '../../course/lessons/markdown/actions.ts';
import type { SourceFile } from '../../runtime/images/sources.ts';
import type { Code } from './needs.ts';
import type { Scenario } from './scenario.ts';

const isScript = ({ path, content }: SourceFile): boolean =>
  path.endsWith('.sh') || /^#!.*\b(ba)?sh\b/.test(content.toString('utf8', 0, 100));
const isRecipe = ({ path }: SourceFile): boolean => /Dockerfile|(compose|stack)[^/]*\.ya?ml$/.test(path);
const textsOf = (files: SourceFile[]): string[] => files.map(({ content }) => content.toString());

/** Gathers the code in a scenario's scripts, its converted text, its assets and its solution. */
export function codeOf(
  { pages }: Scenario,
  blocks: RootContent[],
  assets: SourceFile[],
  solutions: SourceFile[],
): Code {
  const commands: string[] = [];
  const shown: Code['shown'] = textsOf(assets.filter(isRecipe)).map((text) => ({ text, isShell: false }));
  visit({ type: 'root', children: blocks } as const, (node) => {
    if (node.type === 'link' && actionOf(node) === 'run') commands.push(toString(node));
    if (node.type === 'link' && actionOf(node) === 'copy') shown.push({ text: toString(node), isShell: true });
    if (node.type !== 'code') return;
    const { run } = readActionWords(node.meta);
    const isShell = /^(bash|sh|shell)$/.test(node.lang ?? '') || /^\s*(\$ )?docker /.test(node.value);
    if (run) commands.push(node.value);
    else shown.push({ text: node.value, isShell });
  });
  const scripts = [
    ...pages.flatMap(({ background = '', foreground = '' }) => [background, foreground]),
    ...textsOf(assets.filter(isScript)),
    ...commands,
    ...textsOf(solutions.filter(({ path }) => path === 'solution.sh')),
    ...pages.map(({ verify = '' }) => verify),
  ];
  return { scripts, shown };
}
