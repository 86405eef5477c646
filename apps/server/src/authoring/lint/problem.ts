import { basename } from 'node:path';

export interface Problem {
  file: string;
  line: number;
  /** A warning is worth a look, and fails nothing. */
  severity: 'error' | 'warning';
  cause: string;
  remedy: string;
}

export const problemAt =
  (file: string, line: number, severity: Problem['severity'] = 'error') =>
  (cause: string, remedy: string): Problem => ({ file, line, severity, cause, remedy });

/** The line on which a text first holds a part, or else its first. */
export const lineOf = (text: string, part: string): number =>
  text.slice(0, Math.max(0, text.indexOf(part))).split('\n').length;

/** Takes apart the loader's lines, which read "file:line: cause; remedy". */
export function problemsIn(message: string, fallbackFile: string): Problem[] {
  return message.split('\n').map((text) => {
    const [, file = fallbackFile, line = '1', rest = text] =
      /^(?:Cannot read )?((?:\/|[A-Z]:\\).*?)(?::(\d+))?: (.*)$/.exec(text) ?? [];
    const end = rest.lastIndexOf('; ');
    const manual = basename(file) === 'checks.yaml' ? 'checks' : 'lesson-format';
    return end < 0
      ? problemAt(file, Number(line))(rest, `correct it as Slipway's docs/author/${manual}.md describes`)
      : problemAt(file, Number(line))(rest.slice(0, end), rest.slice(end + 2).replace(/\.$/, ''));
  });
}
