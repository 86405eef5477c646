import type { Root } from 'hast';
import type { Root as Source } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { actionOf, LINK_ACTIONS, readActionWords } from './actions.ts';
import { element, optionsAttribute } from './code-blocks.ts';

const LABELS: Partial<Record<string, string>> = { run: 'Run', copy: 'Copy', press: 'Press', open: 'Open' };

/** Makes a button of each link to `action:…`. As with code blocks, this comes after sanitising. */
export function decorateActionLinks(tree: Root, source: Source): void {
  visit(source, 'link', (link) => {
    const action = actionOf(link) ?? '';
    if (!LINK_ACTIONS.includes(action)) return;
    const { options } = readActionWords(link.title);
    const label = LABELS[action];
    const where = options.terminal ? ` in terminal ${String(options.terminal)}` : '';
    const properties = {
      type: 'button',
      className: ['action'],
      dataAction: action,
      dataOptions: optionsAttribute(options),
      title: label && label + where,
      ariaLabel: label && `${label} ${toString(link)}${where}`,
    };
    visit(tree, 'element', (node) => {
      if (node.tagName === 'a' && node.position?.start.offset === link.position?.start.offset)
        Object.assign(node, element('button', properties, node.children));
    });
  });
}
