import { code, type Mistake } from '../outcome.ts';

export type OutputPattern = [pattern: RegExp, id: string, advice: string | ((match: string) => string)];

/** The first of these signs that the text shows. An advice gets the pattern's first group. */
export function firstMatchingMistake(signs: OutputPattern[], text: string): Mistake | undefined {
  // Line by line and cut short, so that no pattern can take long on a learner's text.
  const lines = text
    .split('\n')
    .slice(-300)
    .map((line) => line.slice(0, 400));
  for (const [pattern, id, advice] of signs) {
    const match = lines.map((line) => pattern.exec(line)).findLast(Boolean);
    if (match) return { id, advice: typeof advice === 'string' ? advice : advice(match[1] ?? '') };
  }
  return undefined;
}

const notInImage = (program: string): string =>
  `The image has no program named ${code(program)}. Images hold very little: install it in the Dockerfile, or use a program that is there.`;

const SIGNS: OutputPattern[] = [
  [
    /exec: "(\w+=[^"]*)": /,
    'assignment-as-command',
    (text) => `${code(text)} was run as a program. Only a shell reads that as a variable: use \`-e\` or \`ENV\`.`,
  ],
  [
    /exec: "([^"]+ [^"]+)": /,
    'command-in-one-word',
    (text) =>
      `Docker looked for one program named ${code(text)}. Give the program and each argument as a word of its own.`,
  ],
  [
    /exec: "([^"]+)": permission denied/,
    'not-executable',
    'Make the script executable: `chmod +x` it before the build, or use `COPY --chmod=755`.',
  ],
  [
    /exec: "\/bin\/sh": stat/,
    'no-shell-in-image',
    'The shell form needs `/bin/sh`, and this image has none. Use the exec form: `["/path/to/program"]`.',
  ],
  [
    /exec: "([^"]+)": stat /,
    'wrong-program-path',
    (path) => `The container has no ${code(path)}. Check where \`COPY\` put it; a relative path starts at \`WORKDIR\`.`,
  ],
  [/exec: "([^"]+)": executable file not found/, 'command-not-found', notInImage],
  [
    /^exec (\S+): no such file or directory/,
    'missing-loader',
    (path) =>
      `${code(path)} is there, but what runs it is not. A dynamically linked program needs its C library: link it statically, or use a base that has the library. A script needs the interpreter on its \`#!\` line, and Unix line endings.`,
  ],
  [
    /error while loading shared libraries: ([^:]+)/,
    'missing-library',
    (library) =>
      `The program needs ${code(library)}, which was left behind. Install it, or link the program statically.`,
  ],
  [
    /exec format error/,
    'no-interpreter-line',
    'The kernel cannot tell how to run that file. Start a script with a line such as `#!/bin/sh`.',
  ],
  [
    /unable to find user ([\w.-]+)/,
    'no-such-user',
    (user) => `\`USER\` does not make an account. Create ${code(user)} with \`useradd\` first, or give a number.`,
  ],
  [
    /: source: not found/,
    'source-in-dash',
    "Debian's `/bin/sh` is dash, which has no `source`. Write `.` instead, in the same `RUN` as the commands that need it.",
  ],
  [/: ([\w./-]+): (?:command )?not found$/, 'command-not-found', notInImage],
  [
    /(?:localhost|127\.0\.0\.1|::1)\b.*(?:refused|Cannot assign requested)|(?:refused.*upstream: "http:\/\/|ECONNREFUSED )(?:localhost|127\.0\.0\.1|\[?::1)/i,
    'localhost-is-the-container',
    "It is trying `localhost`, which in a container means that container itself. Use the other container's name, and the port that it listens on.",
  ],
  [
    /Name or service not known|failure in name resolution|ENOTFOUND|EAI_AGAIN|bad address|host not found|Could not resolve host/,
    'name-not-resolved',
    'A name that it looks up does not resolve. Check the spelling, and that both containers share a user-defined network.',
  ],
  [
    /(?:No module named|Cannot find (?:module|package)) '([^']+)'/,
    'module-missing',
    (name) => `The program cannot find ${code(name)}. It has to be copied or installed in the image's last stage.`,
  ],
  [
    /Read-only file system/i,
    'read-only-filesystem',
    'The program writes to a place that is read-only. Mount a volume or a tmpfs at that path.',
  ],
  [
    /Permission denied|EACCES/,
    'permission-denied',
    "The container's user may not use that path. Give it to that user with `chown` or `COPY --chown`, before `USER`.",
  ],
];

/** The mistake behind a program's complaint, or behind the engine's refusal to start it. */
export const mistakeInOutput = (text: string): Mistake | undefined => firstMatchingMistake(SIGNS, text);
