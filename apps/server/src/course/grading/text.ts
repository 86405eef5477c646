import { isDeepStrictEqual } from 'node:util';
import { Script } from 'node:vm';
import { z } from 'zod';
import { codeOf } from '../../common/errors.ts';
import { closestLine, complaintIn, linesOf, quotedLine, titleOfPage } from './excerpt.ts';
import { patternSchema, scalarSchema, textsSchema } from './fields.ts';
import { code, codeList, fail, PASS, type Failure, type Outcome } from './outcome.ts';

/** What a check can ask of a text: a file, a page, a log or a program's output. */
export const textFields = {
  contains: textsSchema.optional().describe('Text, or a list of texts, that it must hold.'),
  lacks: textsSchema.optional().describe('Text, or a list of texts, that it must not hold.'),
  lines: z.array(scalarSchema).optional().describe('Its lines, in any order, leaving aside blank ones.'),
  json: z.unknown().optional().describe('It is JSON, and holds at least this.'),
  matches: patternSchema.optional().describe('A regular expression. `^` and `$` are the ends of a line.'),
  meaning: z.string().optional().describe('What is asked, in words. A failure says this, and keeps the answer back.'),
};

export type TextSpec = z.infer<z.ZodObject<typeof textFields>> & { whole?: string };

export function asksOfText({ whole, contains, lacks, lines, json, matches: pattern }: TextSpec): boolean {
  return [whole, contains, lacks, lines, json, pattern].some((part) => part !== undefined);
}

// A lesson's pattern meets a learner's text, and backtracking must not hold up everyone's terminals.
const MATCH_TIMEOUT_MS = 500;
const MAX_MATCH_TRIES = 5;
const matching = new Script('new RegExp(pattern, "m").test(text)');

export function matches(text: string, pattern: string): boolean {
  const before = process.cpuUsage();
  for (let tries = 1; ; tries++) {
    try {
      return matching.runInNewContext({ text, pattern }, { timeout: MATCH_TIMEOUT_MS }) as boolean;
    } catch (error) {
      // The limit is by the wall clock. If little of it was spent on the pattern, the host kept the server waiting.
      const { user, system } = process.cpuUsage(before);
      const starved = codeOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT' && (user + system) / 1000 < MATCH_TIMEOUT_MS / 5;
      if (!starved || tries === MAX_MATCH_TRIES) throw error;
    }
  }
}

/** Where a JSON value first differs from what it must hold. Objects may have more keys; lists must be as long. */
export function jsonDifference(found: unknown, wanted: unknown, path = ''): string | undefined {
  const isBranch = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
  const alike =
    isBranch(found) &&
    isBranch(wanted) &&
    Array.isArray(found) === Array.isArray(wanted) &&
    (!Array.isArray(wanted) || found.length === wanted.length);
  if (alike) {
    return Object.entries(wanted)
      .map(([key, value]) =>
        jsonDifference(Object.hasOwn(found, key) ? found[key] : undefined, value, `${path}.${key}`),
      )
      .find(Boolean);
  }
  if (isDeepStrictEqual(found ?? null, wanted)) return undefined;
  const shown = found === undefined ? 'missing' : code(JSON.stringify(found));
  return `${code(path || '.')} is ${shown}, not ${code(JSON.stringify(wanted))}`;
}

// A message shows no more of a text than this.
const SHOWN_CHARACTERS = 160;

/** To follow "but". Of a long text, it shows the part that says most. */
function describeText(text: string, wanted: string | undefined, verb: 'say' | 'print'): string {
  if (text === '') return verb === 'say' ? 'it is empty' : 'it printed nothing';
  if (text.includes('\0'))
    return `${verb === 'say' ? 'it is' : 'it printed'} ${text.includes('\0ustar') ? 'a tar archive' : 'binary data'}, and not text`;
  const does = verb === 'say' ? 'it says' : 'it printed';
  if (text.length <= SHOWN_CHARACTERS || !text.includes('\n')) return `${does} ${code(text)}`;
  const title = titleOfPage(text);
  if (title) return `${verb === 'say' ? 'it is' : 'it printed'} an HTML page with the title ${code(title)}`;
  const line = (wanted === undefined ? undefined : closestLine(text, wanted)) ?? complaintIn(text);
  return line === undefined ? `${does} ${code(text)}` : `${does} ${quotedLine(line)}, among other lines`;
}

/** The wanted lines may be the answer, so those that are missing are only counted. */
function compareLines(found: string[], wanted: string[]): string | undefined {
  const extra = found.filter((line) => !wanted.includes(line));
  const missing = wanted.filter((line) => !found.includes(line)).length;
  if (missing === wanted.length) return undefined;
  if (extra.length > 0) return `${codeList([...new Set(extra)])} should not be there.`;
  if (missing > 0) return `${missing === 1 ? 'One line is' : `${String(missing)} lines are`} missing.`;
  return 'A line is there more than once.';
}

/** `verb` is what the subject does with its text: a file says it, and a program prints it. */
export function judgeText(spec: TextSpec, subject: string, raw: string, verb: 'say' | 'print' = 'say'): Outcome {
  const text = raw.trim();
  const absent = spec.contains?.find((part) => !raw.includes(part));
  const shown = describeText(text, absent ?? spec.whole, verb);
  const hold = verb === 'say' ? 'hold' : 'print';
  const failure = (wanted: string, found = shown): Failure => ({
    ...fail(`${subject} ${spec.meaning === undefined ? wanted : `to ${hold} ${spec.meaning}`}`, found),
    evidence: text,
    unfinished: verb === 'say' && text === '',
  });

  // A file, a page or a log can still be added to.
  const incomplete = (wanted: string): Outcome => ({ ...failure(wanted), unfinished: verb === 'say' });

  if (spec.whole !== undefined && text !== spec.whole.trim()) return failure(`to ${verb} ${code(spec.whole.trim())}`);
  if (absent !== undefined) return incomplete(`to ${hold} ${code(absent)}`);
  const unwanted = spec.lacks?.find((part) => text.includes(part));
  if (unwanted !== undefined) {
    const line = linesOf(text).find((candidate) => candidate.includes(unwanted)) ?? unwanted;
    return failure(`not to ${hold} ${code(unwanted)}`, `it has the line ${code(line)}`);
  }
  if (spec.lines && !isDeepStrictEqual(linesOf(text).sort(), spec.lines.toSorted()))
    return {
      ...failure(`to ${hold} the lines ${codeList(spec.lines)}, and no others`),
      seen: compareLines(linesOf(text), spec.lines),
    };
  if (spec.matches !== undefined && !matches(text, spec.matches)) return incomplete(`to match ${code(spec.matches)}`);
  if (spec.json === undefined) return PASS;

  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch {
    return failure(`to ${hold} JSON`, text ? `${code(text)} is not valid JSON` : shown);
  }
  const difference = jsonDifference(parsed, spec.json);
  return difference === undefined ? PASS : failure(`to ${hold} the JSON that the task describes`, difference);
}
