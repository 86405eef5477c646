import type { Element, ElementContent, Root } from 'hast';
import type { Code } from 'mdast';
import { bundledLanguages, codeToHast } from 'shiki';
import { visit } from 'unist-util-visit';
import type { ActionOptions } from '#protocol/action';
import { explorerSchema } from '#protocol/explorer';
import { parseYaml } from '../../../common/text/yaml.ts';
import { readActionWords } from './actions.ts';
import { isKeyPress, isPlacement } from './parse.ts';

const THEMES = { light: 'github-light-high-contrast', dark: 'github-dark-default' };
// Highlighting is slow, and some languages' rules take far longer on a long line. Beyond these, code has no colours.
const HIGHLIGHTED = { maxCharacters: 32 * 1024, maxLineCharacters: 1000 };
const SAVE_LABELS = {
  whole: 'Save to workspace',
  append: 'Add to its end',
  prepend: 'Add to its start',
  replace: 'Insert into it',
};

export function optionsAttribute(options: ActionOptions): string | undefined {
  const json = JSON.stringify(options);
  return json === '{}' ? undefined : json;
}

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

async function decorate(block: Code): Promise<Element> {
  const { lang, meta, value } = block;
  if (isPlacement(block)) return element('div', { dataPlace: lang, dataId: lang === 'stage' ? '' : value.trim() }, []);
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
  const { file, run, options } = readActionWords(meta);
  const button = (action: string, label: string): Element =>
    element('button', { type: 'button', dataAction: action, dataOptions: optionsAttribute(options) }, [label]);
  const buttons = [
    button('copy', 'Copy'),
    ...(file ? [button('save', SAVE_LABELS[options.edit ?? 'whole'])] : []),
    ...(run ? [button('run', options.noEnter ? 'Type' : options.interrupt ? 'Interrupt and run' : 'Run')] : []),
  ];

  const isKnown = lang && Object.hasOwn(bundledLanguages, lang);
  const highlighted = await codeToHast(value, {
    lang: isKnown && value.length <= HIGHLIGHTED.maxCharacters ? lang : 'text',
    themes: THEMES,
    defaultColor: false,
    tokenizeMaxLineLength: HIGHLIGHTED.maxLineCharacters,
  });
  const numbered = options.terminal ? `Terminal ${String(options.terminal)}` : 'Terminal';
  const terminal = options.machine ? `${numbered} on ${options.machine}` : numbered;
  return element('div', { className: ['code'], dataFile: file }, [
    element('div', { className: ['code-bar'] }, [
      element('span', {}, [file ?? (run ? terminal : (lang ?? ''))]),
      ...buttons,
    ]),
    ...(highlighted.children as Element[]),
  ]);
}
