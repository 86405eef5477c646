import type { Element, ElementContent, Root } from 'hast';
import type { Code } from 'mdast';
import { bundledLanguages, codeToHast } from 'shiki';
import { visit } from 'unist-util-visit';
import { parseYaml } from '../../text/yaml.ts';
import { explorerSchema } from '../../wire/explorer.ts';
import { isKeyPress } from './parse.ts';

const THEMES = { light: 'github-light-high-contrast', dark: 'github-dark-default' };

export function element(
  tagName: string,
  properties: Element['properties'],
  children: (ElementContent | string)[],
): Element {
  return {
    type: 'element',
    tagName,
    properties,
    children: children.map((child) => (typeof child === 'string' ? { type: 'text', value: child } : child)),
  };
}

/**
 * Replaces each code block with a highlighted one that has buttons. This runs after sanitising, so that a lesson
 * cannot write such buttons itself. The page gives them life by their `data-action`.
 */
export async function decorateCodeBlocks(tree: Root, blocks: Code[]): Promise<void> {
  const places: Element[] = [];
  visit(tree, 'element', (node) => {
    if (node.tagName === 'pre') places.push(node);
  });
  for (const place of places) {
    const block = blocks.find(({ position }) => position?.start.offset === place.position?.start.offset);
    if (block) Object.assign(place, await decorate(block));
  }
}

function keyLine(line: string): (Element | string)[] {
  return [...(isKeyPress(line) ? line.split(' ').flatMap((key) => [element('kbd', {}, [key]), ' ']) : [line]), '\n'];
}

async function decorate({ lang, meta, value }: Code): Promise<Element> {
  if (lang === 'explorer')
    return element('div', { dataExplorer: JSON.stringify(parseYaml(value, explorerSchema, 'explorer')) }, []);
  if (lang === 'output') {
    return element('div', { className: ['code', 'output'] }, [
      element('pre', { tabIndex: 0 }, [element('code', {}, [value])]),
    ]);
  }
  if (lang === 'keys') {
    return element('div', { className: ['code', 'keys'] }, [
      element('div', { className: ['code-bar'] }, [element('span', {}, ['Then type'])]),
      element('pre', { tabIndex: 0 }, [element('code', {}, value.split('\n').flatMap(keyLine))]),
    ]);
  }
  const words = meta?.split(/\s+/) ?? [];
  const file = words.find((word) => word.startsWith('file='))?.slice('file='.length);
  const button = (action: string, label: string): Element =>
    element('button', { type: 'button', dataAction: action }, [label]);
  const buttons = [
    button('copy', 'Copy'),
    ...(file ? [button('save', 'Save to workspace')] : []),
    ...(words.includes('run') ? [button('run', 'Run')] : []),
  ];

  const language = lang && Object.hasOwn(bundledLanguages, lang) ? lang : 'text';
  const highlighted = await codeToHast(value, { lang: language, themes: THEMES, defaultColor: false });
  return element('div', { className: ['code'], dataFile: file }, [
    element('div', { className: ['code-bar'] }, [
      element('span', {}, [file ?? (words.includes('run') ? 'Terminal' : (lang ?? ''))]),
      ...buttons,
    ]),
    ...(highlighted.children as Element[]),
  ]);
}
