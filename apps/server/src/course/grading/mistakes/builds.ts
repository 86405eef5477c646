import { code, type Mistake } from '../outcome.ts';
import { firstMatchingMistake, mistakeInOutput, type OutputPattern } from './output.ts';

const SIGNS: OutputPattern[] = [
  [
    /failed to read dockerfile|Cannot locate specified Dockerfile/,
    'no-dockerfile',
    'There is no Dockerfile there. The name has a capital D and no ending, and the image must be built from it.',
  ],
  [
    /failed to calculate checksum.*"\/?([^"]+)": not found/,
    'not-in-context',
    (path) =>
      `\`COPY\` cannot find ${code(path)}. Its sources start at the build context (or at the root of a \`--from\` stage), wherever the Dockerfile is, and \`.dockerignore\` hides files from it.`,
  ],
  [
    /base name \(.*\) should not be blank|failed to parse stage name ".*[:@]": invalid reference/,
    'arg-not-before-from',
    'A variable in `FROM` is empty. Only an `ARG` above the first `FROM` can be used there.',
  ],
  [
    /\/bin\/sh: \d+: (\S+ [^:]+): not found$/,
    'quoted-command',
    (text) => `Quotes made ${code(text)} one word, and the shell looked for a program of that name. Remove them.`,
  ],
  [
    /Unable to locate package (\S+)/,
    'no-package-index',
    (name) => `apt does not know ${code(name)}. Check the name, and put \`apt-get update &&\` before the install.`,
  ],
  [
    /Do you want to continue\? \[Y\/n\] Abort/,
    'install-asks',
    'apt asked a question, and nobody can answer during a build. Add `-y`.',
  ],
  [
    /Could not open lock file|List directory .* is missing.*Permission denied|useradd: Permission denied|(?:chown|mkdir): .*(?:not permitted|Permission denied)/,
    'user-too-early',
    'That step needs root, and comes after `USER`. Install, create and `chown` first, and switch last.',
  ],
  [
    /\/bin\/sh: \d+: (\S+): Permission denied/,
    'not-executable',
    'Make the script executable: `chmod +x` it before the build, or use `COPY --chmod=755`.',
  ],
];

/** The mistake behind a failed build, from its plain progress output. */
export const mistakeInBuild = (log: string): Mistake | undefined =>
  firstMatchingMistake(SIGNS, log) ?? mistakeInOutput(log);

/** The most telling line of a failed build: the last thing that the failed step printed, or else the builder's error. */
export function errorLineIn(log: string): string {
  const lines = log.trim().split('\n');
  const step = lines.map((line) => /^(#\d{1,6}) ERROR/.exec(line)?.[1]).find(Boolean);
  const printed = lines.findLast((line) => /^#\d+ \d+\.\d+ \S/.test(line) && line.startsWith(`${step ?? ''} `));
  const complaint = printed?.replace(/^\S+ \S+ /, '') ?? lines.at(-1) ?? '';
  return complaint
    .slice(0, 1000)
    .replace(/^ERROR: (failed to solve: )?/, '')
    .replace(/^failed to compute cache key.*: (?=")/, '');
}
