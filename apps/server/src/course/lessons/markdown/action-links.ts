import type { Element, Root } from 'hast';
import type { Root as Source } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { actionOf, LINK_ACTIONS, readActionWords } from './actions.ts';
import { element, optionsAttribute } from './code-blocks.ts';

const LABELS: Partial<Record<string, string>> = { run: 'Run', copy: 'Copy', press: 'Press', open: 'Open' };

/** Makes a button of each link to `action:…`. As with code blocks, this comes after sanitising. */
export function decorateActionLinks(tree: Root, source: Source): void {
  const anchors = new Map<number | undefined, Element>();
  visit(tree, 'element', (node) => {
    if (node.tagName === 'a') anchors.set(node.position?.start.offset, node);
  });
  visit(source, 'link', (link) => {
    const action = actionOf(link) ?? '';
    if (!LINK_ACTIONS.includes(action)) return;
    const { options } = readActionWords(link.title);
    const label = LABELS[action];
    const inTerminal = options.terminal ? ` in terminal ${String(options.terminal)}` : '';
    const where = inTerminal + (options.machine ? ` on ${options.machine}` : '');
    const properties = {
      type: 'button',
      className: ['action'],
      dataAction: action,
      dataOptions: optionsAttribute(options),
      title: label && label + where,
      ariaLabel: label && `${label} ${toString(link)}${where}`,
    };
    const anchor = anchors.get(link.position?.start.offset);
    if (anchor) Object.assign(anchor, element('button', properties, anchor.children));
  });
}
