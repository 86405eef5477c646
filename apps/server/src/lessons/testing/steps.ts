import { linesOf } from '../../grading/text.ts';
import { SlipwayError } from '../../errors.ts';
import { codeBlocksOf, isKeyPress, parseMarkdown } from '../markdown/parse.ts';
import type { Lesson } from '../schema.ts';

export interface Command {
  kind: 'run';
  /** In lesson.md. */
  line: number;
  text: string;
  /** The lesson says that part of it fails. */
  fails: boolean;
  /** What the learner then types into it, a line or a key at a time. */
  keys: string[];
  outputs: string[];
}

export type Step = Command | { kind: 'save'; line: number; path: string; text: string };

/** What a learner who presses every button does, in order. */
export function stepsOf({ markdown, firstLine, folder }: Lesson): Step[] {
  const steps: Step[] = [];
  for (const { lang, meta, value: text, position } of codeBlocksOf(parseMarkdown(markdown))) {
    const line = (position?.start.line ?? 1) + firstLine - 1;
    const words = meta?.split(/\s+/) ?? [];
    const path = words.find((word) => word.startsWith('file='))?.slice('file='.length);
    if (path) steps.push({ kind: 'save', line, path, text: `${text}\n` });
    if (words.includes('run'))
      steps.push({ kind: 'run', line, text, fails: words.includes('fails'), keys: [], outputs: [] });
    if (lang !== 'output' && lang !== 'keys') continue;

    const command = steps.findLast((step) => step.kind === 'run');
    if (!command) {
      throw new SlipwayError(
        `${folder}/lesson.md:${String(line)}: no Run block comes before this \`${lang}\` block; mark it \`text\``,
        'invalid',
      );
    }
    if (lang === 'output') command.outputs.push(text);
    else command.keys.push(...text.split('\n').map(bytesOfKeys));
  }
  return steps;
}

export function bytesOfKeys(line: string): string {
  if (!isKeyPress(line)) return `${line}\r`;
  return String.fromCharCode(...line.split(' ').map((key) => key.charCodeAt('Ctrl-'.length) % 32));
}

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
