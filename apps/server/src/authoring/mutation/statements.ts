import { readShell, type Redirect, type SimpleCommand, type Span } from '../../course/grading/mistakes/syntax/shell.ts';

/** Whole lines of a script, with their here-documents. The script is still valid bash without them. */
export interface Statement extends Span {
  commands: SimpleCommand[];
  /** `single` is one command, `list` has operators such as `|` and `&&`, and `compound` is a loop, an `if` or a group. */
  shape: 'single' | 'list' | 'compound';
}

export interface Script {
  /** It ends with a line break. */
  text: string;
  statements: Statement[];
  /** Where the first thing starts that cannot be read for certain. There are no statements from there on. */
  unreadFrom?: number;
}

/** Stands for `$PWD` in the text of a word, since a script may change folder. No script can hold it. */
export const PRESENT_FOLDER = '\0';

const OPENS = /^(if|while|until|for|select|\{|\[\[)$/;
const CLOSES = /^(fi|done|\})$/;
const BEFORE_A_COMMAND = /^(if|while|until|then|elif|else|do|time|!|\{)$/;
// A pattern of `case` has half a pair of brackets, and a function may change what any later word means.
const UNSUPPORTED = /^(case|function|coproc|alias)$/;
const SUBSTITUTION = /\$\((?:[^()]|\([^()]*\))*\)|\$\{[^}]*\}/g;

const spansOf = ({ words, redirects }: SimpleCommand): Span[] => [
  ...words,
  ...redirects.map(({ start, target }) => ({ start, end: target.end })),
];

export function spanOfCommand(command: SimpleCommand): Span {
  const spans = spansOf(command);
  return { start: Math.min(...spans.map(({ start }) => start)), end: Math.max(...spans.map(({ end }) => end)) };
}

/** The script with an `x` for each character of a word, so that only real operators and line ends are left. */
function outlineOf(text: string, commands: SimpleCommand[]): string {
  const outline = text.split('');
  for (const command of commands) {
    for (const { start, end } of spansOf(command)) outline.fill('x', start, end);
    // A line then ends where its here-documents do.
    for (const { document } of command.redirects) if (document) outline.fill(' ', document.start - 1, document.end - 1);
  }
  return outline.join('').replace(/#[^\n]*|\\\n/g, (blank) => ' '.repeat(blank.length));
}

/** The words at its start that bash may take for keywords. */
function leadingWords({ words }: SimpleCommand): string[] {
  const last = words.findIndex(({ raw }) => !BEFORE_A_COMMAND.test(raw));
  return words.slice(0, last < 0 ? undefined : last + 1).map(({ raw }) => raw);
}

function depthChange(command: SimpleCommand): number {
  const leading = leadingWords(command);
  const closed = leading.filter((word) => CLOSES.test(word)).length + Number(command.words.at(-1)?.raw === ']]');
  return leading.filter((word) => OPENS.test(word)).length - closed;
}

/** The reader is lenient, and ends a here-document at a line where bash would not. */
function endsAsBashWould(text: string, { operator, target, document }: Redirect): boolean {
  if (!/^\d?<<-?$/.test(operator)) return true;
  const last = document && text.slice(document.start, document.end).split('\n').at(-2);
  return (operator === '<<-' ? last?.replace(/^\t+/, '') : last) === target.text;
}

/** The reader does not follow `$'…'`, or the quotes, comments and here-documents inside a substitution. */
function isReadExactly(raw: string): boolean {
  const unquoted = (part: string): string => part.replace(/\\[^()}]|'[^']*'|"(?:[^"\\]|\\.)*"/gs, '');
  const parts = raw.match(SUBSTITUTION) ?? [];
  if (parts.some((part) => /['"\\]|\s#|(?<!<)<<(?!<)|\bcase\s/.test(unquoted(part)))) return false;
  const rest = raw.replace(SUBSTITUTION, '');
  return (
    !/\$'.*\\'/s.test(rest) && !/['"]|\$\(|\$\{/.test(rest.replace(/\\.|'[^']*'|"(?:[^"\\$]|\\.|\$(?![({]))*"/gs, ''))
  );
}

function isCertain(text: string, outline: string, command: SimpleCommand): boolean {
  const { start, end } = spanOfCommand(command);
  return (
    /^[x \t]*$/.test(outline.slice(start, end)) &&
    !leadingWords(command).some((word) => UNSUPPORTED.test(word)) &&
    command.redirects.every((redirect) => endsAsBashWould(text, redirect)) &&
    [...command.words, ...command.redirects.map(({ target }) => target)].every(({ raw }) => isReadExactly(raw))
  );
}

/** Splits a script into its outermost statements, as far as that is certain. */
export function readScript(source: string): Script {
  const text = source.endsWith('\n') ? source : `${source}\n`;
  const all = readShell(text, PRESENT_FOLDER);
  const outline = outlineOf(text, all);
  const statements: Statement[] = [];
  let start: number | undefined;

  for (const { 0: line, index } of outline.matchAll(/\S[^\n]*\n?/g)) {
    const span = { start: (start ??= index), end: index + line.length };
    const lines = outline.slice(span.start, span.end);
    const commands = all.filter(({ words: [first] }) => first && first.start >= span.start && first.start < span.end);
    // Two brackets in a row are a function or arithmetic.
    const odd = /[^x\s|&;()]|\(\s*[()]|x\(/.test(lines) || !line.endsWith('\n');
    if (odd || !commands.every((command) => isCertain(text, outline, command))) break;

    const brackets = lines.split('(').length - lines.split(')').length;
    const depth = commands.reduce((sum, command) => sum + depthChange(command), brackets);
    if (depth < 0) break;
    if (depth > 0 || /(\||&&|\|&)\s*$/.test(lines)) continue;
    // The reader gives a redirect that stands alone to the next command.
    if (commands.length === 0) break;

    const compound = lines.includes('(') || commands.flatMap(leadingWords).some((word) => OPENS.test(word));
    statements.push({ ...span, commands, shape: compound ? 'compound' : /[|&;]/.test(lines) ? 'list' : 'single' });
    start = undefined;
  }
  return { text, statements, unreadFrom: start };
}
