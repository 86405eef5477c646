import type { SimpleCommand } from '../../course/grading/mistakes/syntax/shell.ts';

/** A text that a command is given or prints, and the file that the command puts it in, if any. */
export interface Written {
  text: string;
  path: string | undefined;
  appends: boolean;
}

const withLineBreaks = (text: string): string => text.replaceAll('\\n', '\n').replaceAll('\\t', '\t');

function hereDocumentOf({ redirects }: SimpleCommand, script: string): string | undefined {
  const { document, operator, target } = redirects.find((redirect) => redirect.document) ?? {};
  if (!document || !target) return undefined;
  const lines = script.slice(document.start, document.end).replace(/[^\n]*\n?$/, '');
  const text = operator === '<<-' ? lines.replace(/^\t+/gm, '') : lines;
  return target.raw === target.text ? text.replace(/\\([$`\\])/g, '$1') : text;
}

function printedBy(program: string, words: string[]): string | undefined {
  const [first = '', ...rest] = words;
  if (program === 'echo') return `${first === '-e' ? withLineBreaks(rest.join(' ')) : words.join(' ')}\n`;
  if (program !== 'printf') return undefined;
  const format = withLineBreaks(first);
  return rest.length === 0 ? format : rest.map((value) => format.replace('%s', () => value)).join('');
}

/** Reads the usual ways in which a tutorial writes a file: a here-document, `echo` and `printf`. */
export function writtenBy(command: SimpleCommand, script: string): Written | undefined {
  const [program = '', ...words] = command.words
    .map(({ text }) => text)
    .filter((word, index) => index > 0 || word !== 'sudo');
  const text = hereDocumentOf(command, script) ?? printedBy(program, words);
  if (text === undefined) return undefined;
  if (program === 'tee')
    return { text, path: words.find((word) => !word.startsWith('-')), appends: words.includes('-a') };
  const output = /^(cat|echo|printf)$/.test(program)
    ? command.redirects.find(
        ({ operator, target }) => /^>>?$/.test(operator) && !target.expanded && !target.text.startsWith('/dev/'),
      )
    : undefined;
  return { text, path: output?.target.text, appends: output?.operator === '>>' };
}
