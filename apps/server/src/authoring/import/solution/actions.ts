import { posix } from 'node:path';
import type { Code, Nodes, RootContent } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { SKIP, visit } from 'unist-util-visit';
import type { ActionOptions } from '#protocol/action';
import { KEYWORDS } from '../../../course/grading/mistakes/syntax/dockerfile.ts';
import { actionOf, readActionWords } from '../../../course/lessons/markdown/actions.ts';
import { isSolutionTitle } from '../../testing/steps.ts';
import { inSandbox } from '../scenario.ts';

/** Something that a page tells the learner to do. `solves` is set for what is in a section with the solution. */
export type Action =
  | { kind: 'run'; text: string; options: ActionOptions; solves: boolean }
  | { kind: 'save'; path: string; text: string; options: ActionOptions; solves: boolean }
  /** If it is not `certain`, the text only mentions the keys. */
  | { kind: 'interrupt'; certain: boolean };

const ALTERNATIVE = /^(or|alternatively)[\s,:.]*$/i;
const INTERRUPT = /\b(ctrl|control|strg) ?[-+] ?c\b/i;
const COMMAND =
  /^(sudo|docker|podman|apt|apt-get|cat|cd|chmod|chown|cp|curl|echo|git|ln|mkdir|mv|printf|rm|sed|tar|touch|useradd)[ -]/;
const FILE_NAME = /^(~?[\w./-]*\/)?(Dockerfile[\w.-]*|[\w-]*\.[a-z]\w*)$/;

/** The file that a block belongs in, if the sentence before it says so. */
function savedAs({ value }: Code, sentence: Nodes | undefined): { path: string; options: ActionOptions } | undefined {
  const spans: string[] = [];
  if (sentence) visit(sentence, 'inlineCode', (code) => void spans.push(code.value));
  const names = spans.filter((span) => FILE_NAME.test(span));
  const [path] = names;
  if (path === undefined || names.length > 1) return undefined;
  const words = toString(sentence);
  if (posix.basename(path).startsWith('Dockerfile')) {
    const [first = ''] = /^[A-Z]+/m.exec(value) ?? [];
    if (!KEYWORDS.includes(first)) return undefined;
    return { path, options: /^FROM /m.test(value) ? {} : { edit: 'append' } };
  }
  if (/^(create|write|save)\b/i.test(words)) return { path, options: {} };
  return /^(add|append)\b/i.test(words) ? { path, options: { edit: 'append' } } : undefined;
}

/** A solution often shows a block with no button. */
function shownWithoutButton(block: Code, sentence: Nodes | undefined): Action | undefined {
  const prompted = [...block.value.matchAll(/^\$ +(.*)/gm)].map(([, command]) => command).join('\n');
  const text = prompted || block.value;
  if (COMMAND.test(text)) return { kind: 'run', text, options: {}, solves: true };
  const file = savedAs(block, sentence);
  if (file) return { kind: 'save', ...file, text: block.value, solves: true };
  return /^(bash|sh|shell)$/.test(block.lang ?? '') ? { kind: 'run', text, options: {}, solves: true } : undefined;
}

/** What a learner does who follows a page and its solution, and opens none of its hints. */
export function actionsIn(blocks: RootContent[], editorFolder: string): Action[] {
  const actions: Action[] = [];
  const folds: string[] = [];
  let sentence: Nodes | undefined;

  function add(action: Action | undefined): void {
    if (!action || action.kind === 'interrupt' || ALTERNATIVE.test(toString(sentence))) return;
    const isRepeat = (other: Action): boolean => other.kind === 'run' && !other.solves && other.text === action.text;
    if (action.solves && actions.some(isRepeat)) return;
    if (action.options.interrupt) actions.push({ kind: 'interrupt', certain: true });
    if (action.kind === 'save') actions.push({ ...action, path: inSandbox(action.path, editorFolder) });
    // Keys for a program such as an editor are not a command.
    else if (!action.options.noEnter) actions.push(action);
  }

  visit({ type: 'root', children: blocks } as const, (node) => {
    if (node.type === 'html' && node.value.startsWith('</')) folds.pop();
    else if (node.type === 'html') folds.push(node.value);
    const solves = folds.some(isSolutionTitle);
    if (folds.length > 0 && !solves) return undefined;
    if (node.type === 'paragraph') {
      sentence = node;
      if (INTERRUPT.test(toString(node))) actions.push({ kind: 'interrupt', certain: false });
    } else if (node.type === 'link') {
      const [text, { options }] = [toString(node), readActionWords(node.title)];
      if (actionOf(node) === 'run') add({ kind: 'run', text, options, solves });
      if (actionOf(node) === 'press' && text === 'Ctrl-C') actions.push({ kind: 'interrupt', certain: true });
      return SKIP;
    } else if (node.type === 'code') {
      const { run, file, options } = readActionWords(node.meta);
      if (run) add({ kind: 'run', text: node.value, options, solves });
      else if (file !== undefined) add({ kind: 'save', path: file, text: node.value, options, solves });
      else if (solves) add(shownWithoutButton(node, sentence));
      sentence = undefined;
    }
    return undefined;
  });
  return actions;
}
