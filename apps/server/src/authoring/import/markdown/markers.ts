import { posix } from 'node:path';
import type { Code, InlineCode, Link, Parents, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { pressed } from '#protocol/action-effects';
import { nearest } from '../../../common/text/suggest.ts';
import { ACTION_SCHEME, readActionWords } from '../../../course/lessons/markdown/actions.ts';
import type { Scenario, Warn } from '../scenario.ts';

const VERBS = ['exec', 'execute', 'copy', 'open'];
/** Whatever else stands between double braces is a template of Docker's or of someone else's. */
export const KNOWN_MARKER = String.raw`\{\{\s*((?:exec|execute|copy|open)\b[\w "'-]*)\}\}`;
// Straight after code, any words are meant for a marker.
const AFTER_CODE = new RegExp(String.raw`^(?:\{\{\s*([a-zA-Z][\w "'-]*)?\}\}|\s+${KNOWN_MARKER})`);

/** What a marker such as `{{execute T2 interrupt}}` asks for. */
export interface Marker {
  action: 'run' | 'press' | 'copy' | 'open' | undefined;
  /** In the words of Slipway's own blocks. */
  words: string[];
}

export function readMarker(text: string, { machines = [] }: Scenario, warn: Warn): Marker {
  const [first, ...options] = text.replace(/["']/g, '').split(/\s+/).filter(Boolean);
  if (first === undefined) return { action: undefined, words: [] };
  const verb = VERBS.includes(first) ? first : nearest(first, VERBS);
  if (verb !== first)
    warn(`the marker \`{{${text}}}\` is unknown, and is ${verb ? `taken for \`${verb}\`` : 'left out'}`);
  if (verb !== 'exec' && verb !== 'execute') return { action: verb as Marker['action'], words: [] };

  const words = options.flatMap((option) => {
    if (nearest(option, ['interrupt'])) return 'interrupt';
    if (option === 'no-newline') return 'no-enter';
    const host = Number(/^HOST(\d+)$/i.exec(option)?.[1]);
    if (host === 1) return [];
    if (machines[host - 1]) return `machine=${machines[host - 1] ?? ''}`;
    const terminal = `terminal=${/^(?:T|HOST)(\d+)$/i.exec(option)?.[1] ?? ''}`;
    if (readActionWords(terminal).options.terminal) return terminal;
    if (!/^(ctrl-seq|copy|test-.*)$/.test(option)) warn(`\`${option}\` in a marker is unknown, and is left out`);
    return [];
  });
  return { action: options.includes('ctrl-seq') ? 'press' : 'run', words };
}

/** A path as the editor names it, or undefined if it is outside the editor's folder. */
export function inEditor(path: string, { editorFolder }: Pick<Scenario, 'editorFolder'>): string | undefined {
  const absolute = posix.resolve(editorFolder, path.trim().replace(/^~(?=\/)/, '/root'));
  const inside = posix.relative(editorFolder, absolute);
  return inside === '' || /^(\.\.(\/|$)|~)/.test(inside) ? undefined : inside;
}

/** The button that a marked piece of code becomes. */
export function markedCode(code: string, marker: Marker, scenario: Scenario, warn: Warn): Link | InlineCode {
  let { action, words } = marker;
  let value = code;
  if (action === 'press') {
    const keys = /^\^?ESC$/i.test(code) ? 'Esc' : code.toUpperCase().replace(/^\^/, 'Ctrl-');
    if (pressed(keys) === undefined) {
      warn(`the key \`${code}\` is unknown, so it has no button`);
      action = undefined;
    } else value = keys;
  }
  if (action === 'open') {
    const path = inEditor(code, scenario);
    [action, value, words] = path === undefined ? ['run', `nano ${code}`, []] : ['open', path, []];
  }
  const shown: InlineCode = { type: 'inlineCode', value };
  return action
    ? { type: 'link', url: ACTION_SCHEME + action, title: words.join(' ') || null, children: [shown] }
    : shown;
}

// Those that Slipway gives a meaning of its own, and other names for none.
const NO_LANGUAGE = /^(|plain|plaintext|txt|output|keys|explorer|stage|check|question|run)$/;

function dedented(code: string): string {
  const margin = Math.min(...(code.match(/^ *(?=[^ \n])/gm) ?? ['']).map(({ length }) => length));
  return code.replace(new RegExp(`^ {${String(margin)}}`, 'gm'), '');
}

export function markedBlock(value: string, info: string, { action, words }: Marker): Code {
  const named = /^[\w+#-]*/.exec(info.trim())?.[0].toLowerCase() ?? '';
  const runs = action === 'run';
  const lang = NO_LANGUAGE.test(named) ? (runs ? 'bash' : 'text') : named;
  return { type: 'code', lang, meta: runs ? ['run', ...words].join(' ') : null, value: runs ? dedented(value) : value };
}

function lastCodeIn(parent: Parents, index: number): { parent: Parents; index: number; value: string } | undefined {
  const node = parent.children[index];
  if (node?.type === 'inlineCode') return { parent, index, value: node.value };
  const wraps = node?.type === 'strong' || node?.type === 'emphasis' || node?.type === 'link';
  return wraps ? lastCodeIn(node, node.children.length - 1) : undefined;
}

/** Turns marked inline code into buttons, and takes out markers that follow no code. */
export function applyInlineMarkers(tree: Root, scenario: Scenario, warn: Warn): void {
  visit(tree, 'text', (text, index, parent) => {
    const code = parent && index ? lastCodeIn(parent, index - 1) : undefined;
    const match = code && AFTER_CODE.exec(text.value);
    if (match) {
      text.value = text.value.slice(match[0].length);
      const marker = readMarker(match[1] ?? match[2] ?? '', scenario, warn);
      if (code.parent.type !== 'link')
        code.parent.children[code.index] = markedCode(code.value, marker, scenario, warn);
    }
    text.value = text.value.replace(new RegExp(KNOWN_MARKER, 'g'), (stray) => {
      warn(`the marker \`${stray}\` follows no code, and is left out`);
      return '';
    });
    // kramdown's attributes.
    if (scenario.platform === 'Play with Docker') text.value = text.value.replace(/\n?\{:[^}\n]*\}|\{#[\w-]+\}/g, '');
  });
}
