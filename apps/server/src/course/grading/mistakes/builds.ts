import { tellingLine } from '../excerpt.ts';

/** The instruction at which a build stopped. */
export const failedStepIn = (log: string): string | undefined => /^ > \[[^\]\n]*\d+\/\d+\] (.*):$/m.exec(log)?.[1];

/** The most telling line of a failed build: the failed step's own complaint, or else the builder's error. */
export function errorLineIn(log: string): string {
  const lines = log.trim().split('\n');
  const step = lines.map((line) => /^(#\d{1,6}) ERROR/.exec(line)?.[1]).find(Boolean);
  const printed = lines
    .filter((line) => /^#\d+ \d+\.\d+ +\S/.test(line) && line.startsWith(`${step ?? ''} `))
    .map((line) => line.replace(/^\S+ \S+ /, ''));
  const complaint = tellingLine(printed.join('\n')) || (lines.at(-1) ?? '');
  return complaint
    .slice(0, 1000)
    .replace(/^ERROR: (failed to solve: )?/, '')
    .replace(/^failed to compute cache key.*: (?=")/, '');
}
