import { lastLines } from '../../runtime/engine/host-command.ts';

const MAX_LINE_CHARACTERS = 500;

/** What a sandbox prints must not control the teacher's terminal. */
const linesOf = (log: string): string[] =>
  log
    .split(/[\r\n]+/)
    .map((line) =>
      line
        .replace(/\p{Cc}/gu, ' ')
        .trimEnd()
        .slice(0, MAX_LINE_CHARACTERS),
    )
    .filter((line) => line !== '');

/** The reason that Docker or Compose gives, without their warnings and the words that lead up to it. */
export const complaintIn = (log: string): string =>
  lastLines(
    linesOf(log)
      .filter((line) => !/^(time=|WARN)/.test(line))
      .join('\n'),
    4,
  )
    .replace(/^Error response from daemon: /, '')
    .replace(/^.*?(?=Cannot get the image)/, '');

/** The end of the failed step's output, and the builder's error. */
export function summaryOfBuild(log: string): string {
  const lines = linesOf(log);
  // The builder repeats that step between two rules.
  const end = lines.lastIndexOf('------');
  const step = end < 0 ? [] : lines.slice(lines.lastIndexOf('------', end - 1) + 1, end).slice(-6);
  const error = lines.findLast((line) => /^ERROR: /.test(line));
  return error === undefined ? lines.slice(-8).join('\n') : [...step, error].join('\n');
}
