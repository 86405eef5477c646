import { posix } from 'node:path';
import { isMap, isNode, isScalar, parseDocument, type Pair } from 'yaml';
import {
  argumentsOf,
  KEYWORDS,
  readInstructions,
  type Instruction,
} from '../../course/grading/mistakes/syntax/dockerfile.ts';
import type { Span } from '../../course/grading/mistakes/syntax/shell.ts';
import { cut, applyEdits, quoted, type Omission } from './edits.ts';
import { omitSteps } from './omit-steps.ts';
import { readScript } from './statements.ts';
import type { WrittenFile } from './written-file.ts';

function spanOfLines(text: string, first: number, last: number): Span {
  const lines = text.split(/(?<=\n)/);
  return { start: lines.slice(0, first - 1).join('').length, end: lines.slice(0, last).join('').length };
}

/** Without such an instruction the build only fails, at a later one. */
function preparesFor(instruction: Instruction, later: Instruction[]): boolean {
  const { keyword, stage } = instruction;
  if (stage === 0) return later.some((other) => other.keyword === 'FROM');
  if (later.some((other) => other.stage > stage && other.rest.includes('--from='))) return true;
  const sources = keyword === 'COPY' ? argumentsOf(instruction).slice(0, -1) : [];
  const used = later.flatMap((other) => (other.keyword === 'RUN' ? argumentsOf(other) : []));
  return sources.some((source) => source !== '.' && used.some((word) => posix.basename(word) === source));
}

function fromDockerfile(content: string): Omission[] {
  const instructions = readInstructions(content);
  if (/^#\s*escape\s*=/im.test(content) || instructions.some(({ keyword }) => !KEYWORDS.includes(keyword))) return [];
  return instructions.flatMap((instruction, index) => {
    const { keyword, rest, line, lastLine } = instruction;
    if (keyword === 'FROM' || preparesFor(instruction, instructions.slice(index + 1))) return [];
    const span = spanOfLines(content, line, lastLine);
    const whole = quoted(`${keyword} ${rest}`);
    const options = (/^(--[^\s'"]+ +)*/.exec(rest)?.[0].match(/\S+/g) ?? []).flatMap((option) => {
      const at = content.slice(span.start, span.end).indexOf(`${option} `);
      if (at < 0 || /^--(from|link)\b/.test(option)) return [];
      const edit = cut({ start: span.start + at, end: span.start + at + option.length + 1 });
      return { what: `${quoted(option)} of ${quoted(`${keyword} ${rest.replace(/^(--\S+ +)*/, '')}`)}`, edit };
    });
    return [{ what: whole, edit: cut(span) }, ...options];
  });
}

const keyOf = ({ key }: Pair): string => (isScalar(key) ? String(key.value) : '');

/** The whole lines of a key and its value. */
function linesOfPair(content: string, { key, value }: Pair): Span | undefined {
  if (!isNode(key) || !isNode(value) || !key.range || !value.range) return undefined;
  return { start: content.lastIndexOf('\n', key.range[0]) + 1, end: content.indexOf('\n', value.range[1] - 1) + 1 };
}

function isValidYaml(text: string): boolean {
  const document = parseDocument(text, { logLevel: 'silent' });
  try {
    // An alias whose anchor has gone shows only here.
    document.toJS();
  } catch {
    return false;
  }
  return document.errors.length === 0;
}

/** The project's name, and each key of each service. Compose refuses a file that lacks any of the rest. */
function fromComposeFile(written: string): Omission[] {
  // YAML would read a placeholder as a map.
  const content = written.replace(/\{\{\w+\}\}/g, (placeholder) => 'x'.repeat(placeholder.length));
  const pairsIn = (node: unknown): Pair[] => (isMap(node) && !node.flow ? node.items : []);
  const top = isValidYaml(content) ? pairsIn(parseDocument(content).contents) : [];
  const services = pairsIn(top.find((pair) => keyOf(pair) === 'services')?.value);
  const nameOf = ({ key }: Pair): string => (isNode(key) && key.range ? written.slice(key.range[0], key.range[1]) : '');
  const candidates = [
    ...top.filter((pair) => services.length > 0 && keyOf(pair) === 'name').map((pair) => ({ pair, what: '`name`' })),
    ...services.flatMap((service) =>
      pairsIn(service.value)
        .filter((pair, _, all) => all.length > 1 && !/^(image|build|extends|<<)$/.test(nameOf(pair)))
        .map((pair) => ({ pair, what: `${quoted(nameOf(pair))} of ${quoted(nameOf(service))}` })),
    ),
  ];
  return candidates.flatMap(({ pair, what }) => {
    const span = linesOfPair(content, pair);
    return span && isValidYaml(applyEdits(content, [cut(span)])) ? { what, edit: cut(span) } : [];
  });
}

function omissionsIn({ path, content }: WrittenFile): Omission[] {
  const name = posix.basename(path);
  if (/^#!.*\b(ba|da|a)?sh\b/.test(content) || (name.endsWith('.sh') && !content.startsWith('#!')))
    return omitSteps(readScript(content));
  if (/\.ya?ml$/.test(name)) return fromComposeFile(content);
  return /(^|\.)(Docker|Container)file(\.(?!dockerignore$)|$)/i.test(name) ? fromDockerfile(content) : [];
}

/** Leaves out each part of a Dockerfile, a Compose file or a shell script. The edits are to the script that writes it. */
export const omitFromFile = (file: WrittenFile): Omission[] =>
  omissionsIn(file).map(({ what, edit }) => ({
    what: `${what} in ${quoted(file.path)}`,
    edit: { ...edit, start: edit.start + file.offset, end: edit.end + file.offset },
  }));
