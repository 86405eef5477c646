import { toString } from 'mdast-util-to-string';
import { SKIP, visit } from 'unist-util-visit';
import type { ActionOptions } from '#protocol/action';
import { pressed } from '#protocol/action-effects';
import { SlipwayError } from '../../common/errors.ts';
import { linesOf } from '../../course/grading/excerpt.ts';
import { actionOf, readActionWords, type ActionWords } from '../../course/lessons/markdown/actions.ts';
import { isKeyPress, parseMarkdown } from '../../course/lessons/markdown/parse.ts';
import type { Lesson, Stage } from '../../course/lessons/schema.ts';

export const isSolutionTitle = (title: string): boolean =>
  /\b(solu[ctzç]|answer|walkthrough|antwort|réponse|respuesta)|lösung|решение|解答|答案/i.test(title);

export interface Command {
  kind: 'run';
  /** In lesson.md. */
  line: number;
  text: string;
  /** Undefined for the first. */
  machine?: string;
  /** The lesson says that part of it fails. */
  fails: boolean;
  /** What the learner then types into it, a line or a key at a time. */
  keys: string[];
  outputs: string[];
}

export type Step =
  | Command
  | { kind: 'save'; line: number; path: string; text: string; options: ActionOptions }
  | { kind: 'stage'; line: number; number: number; stage: Stage };

/** What a learner who presses every button does, in order. Without `solutions`, they leave those sections closed. */
export function stepsOf({ markdown, firstLine, folder, stages, machines }: Lesson, solutions = true): Step[] {
  const steps: Step[] = [];
  const commands = (): Command[] => steps.filter((step) => step.kind === 'run');
  const further = ({ machine }: ActionOptions): string | undefined => (machine === machines?.[0] ? undefined : machine);
  const lastCommand = (options: ActionOptions): Command | undefined =>
    commands().findLast(({ machine }) => machine === further(options));
  function run(line: number, text: string, { fails, options }: ActionWords): void {
    if (options.interrupt) lastCommand(options)?.keys.push(bytesOfKeys('Ctrl-C'));
    if (options.noEnter) lastCommand(options)?.keys.push(text);
    else steps.push({ kind: 'run', line, text, machine: further(options), fails, keys: [], outputs: [] });
  }

  visit(parseMarkdown(markdown), (node) => {
    const summary = node.type === 'blockquote' && node.data?.hName === 'details' ? node.children[0] : undefined;
    if (!solutions && isSolutionTitle(toString(summary))) return SKIP;
    const line = (node.position?.start.line ?? 1) + firstLine - 1;
    if (node.type === 'link' && actionOf(node) === 'run') run(line, toString(node), readActionWords(node.title));
    if (node.type === 'link' && actionOf(node) === 'press')
      lastCommand(readActionWords(node.title).options)?.keys.push(pressed(toString(node)) ?? '');
    if (node.type !== 'code') return undefined;

    const { lang, value: text } = node;
    const words = readActionWords(node.meta);
    const started = steps.filter(({ kind }) => kind === 'stage').length;
    const stage = lang === 'stage' ? stages[started] : undefined;
    if (stage) steps.push({ kind: 'stage', line, number: started + 1, stage });
    if (words.file) steps.push({ kind: 'save', line, path: words.file, text, options: words.options });
    if (words.run) run(line, text, words);
    if (lang !== 'output' && lang !== 'keys') return undefined;

    const command = commands().at(-1);
    if (!command) {
      throw new SlipwayError(
        `${folder}/lesson.md:${String(line)}: no Run block comes before this \`${lang}\` block; mark it \`text\``,
        'invalid',
      );
    }
    if (lang === 'output') command.outputs.push(text);
    else command.keys.push(...text.split('\n').map(bytesOfKeys));
    return undefined;
  });
  return steps;
}

export const bytesOfKeys = (line: string): string => (isKeyPress(line) ? pressed(line) : undefined) ?? `${line}\r`;

const ANYTHING = '…';

const squeezedLines = (text: string): string[] => linesOf(text).map((line) => line.replace(/\s+/g, ' '));

function lineMatches(line: string, shown: string): boolean {
  const [head = '', ...parts] = shown.split(ANYTHING);
  const tail = parts.pop();
  if (tail === undefined) return line === shown;
  let rest = line.slice(head.length);
  for (const part of parts) {
    if (!rest.includes(part)) return false;
    rest = rest.slice(rest.indexOf(part) + part.length);
  }
  return line.startsWith(head) && rest.endsWith(tail);
}

/** Whether the shown lines are a run of the printed ones. `…` stands for any text, or alone on a line for any lines. */
export function showsWhatWasPrinted(shown: string, printed: string): boolean {
  const lines = squeezedLines(printed);
  const runs = squeezedLines(shown).reduce<string[][]>(
    (all, line) => (line === ANYTHING ? [...all, []] : [...all.slice(0, -1), [...(all.at(-1) ?? []), line]]),
    [[]],
  );
  let from = 0;
  for (const run of runs.filter(({ length }) => length > 0)) {
    const at = lines.findIndex(
      (_, start) =>
        start >= from &&
        start + run.length <= lines.length &&
        run.every((line, index) => lineMatches(lines[start + index] ?? '', line)),
    );
    if (at < 0) return false;
    from = at + run.length;
  }
  return true;
}
