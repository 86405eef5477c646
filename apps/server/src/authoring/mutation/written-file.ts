import type { Script, Statement } from './statements.ts';

/** A file that a script writes from a here-document. */
export interface WrittenFile {
  path: string;
  content: string;
  /** Where its content starts in the script. */
  offset: number;
}

/** Only a document that reaches the file as it is written, so that a line of the script is a line of the file. */
export function writtenFile({ text }: Script, { shape, commands: [command] }: Statement): WrittenFile | undefined {
  if (shape !== 'single' || command?.words.length !== 1 || command.words[0]?.raw !== 'cat') return undefined;
  const input = command.redirects.find(({ operator }) => operator === '<<');
  const output = command.redirects.find(({ operator }) => /^>>?$/.test(operator));
  if (!input?.document || !output || output.target.expanded || command.redirects.length > 2) return undefined;

  const { start, end } = input.document;
  const content = text.slice(start, end - input.target.text.length - 1);
  const literal = input.target.raw !== input.target.text || !/[$`\\]/.test(content);
  return literal ? { path: output.target.raw.replace(/['"]/g, ''), content, offset: start } : undefined;
}
