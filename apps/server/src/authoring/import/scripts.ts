import { readFile } from 'node:fs/promises';
import { shellWord } from '../../common/text/shell-word.ts';
import type { SourceFile } from '../../runtime/images/sources.ts';
import { WORKSPACE } from '../../runtime/sandbox/commands.ts';
import type { AssetGroup } from './assets.ts';
import { withoutPlaceholders } from './placeholders.ts';
import type { Scenario } from './scenario.ts';

const SHEBANG = /^\s*#!(.*)\n?/;
const VERIFY_SECONDS = 60;

/** The program that a script names, unless that is a shell. These platforms ran those with bash, whatever they said. */
function interpreterOf(script: string): string | undefined {
  const named = SHEBANG.exec(script)?.[1]?.trim();
  return named && !/\b(ba|da|z)?sh\b/.test(named) ? named : undefined;
}

function bodyOf(script: string): string {
  const options = / (-[a-z]+)\s*$/.exec(SHEBANG.exec(script)?.[1] ?? '')?.[1]?.replace(/[^-eux]/g, '');
  const set = options && options !== '-' && !interpreterOf(script) ? `set ${options}\n` : '';
  return `${set}${withoutPlaceholders(script).replace(SHEBANG, '').trim()}\n`;
}

export const runnable = (script: string): string => `#!${interpreterOf(script) ?? '/bin/bash'}\n${bodyOf(script)}`;

/** The fields of the check that runs a verify script. */
export function verifyFields(script: string, { platform }: Scenario): object {
  const interpreter = interpreterOf(script);
  const body = bodyOf(script);
  // Katacoda went by this word, so `if …; then echo done; fi` exits 0 whether or not it passes.
  const saysDone = platform === 'Katacoda' && /\b(echo|printf) +(-\w+ +)?(["']?)done(\\n)?\3 *($|[;&|)}#])/m.test(body);
  return {
    kind: 'script',
    subject: "this step's test",
    seconds: VERIFY_SECONDS,
    exitCode: 0,
    contains: saysDone ? 'done' : undefined,
    run: `cd ~\n${interpreter ? `${interpreter} /dev/fd/3 3<<'END_OF_SCRIPT'\n${body}END_OF_SCRIPT\n` : body}`,
  };
}

/** setup.sh, and the files that it puts in their places. */
export async function setupFiles({ editorFolder }: Scenario, groups: AssetGroup[]): Promise<SourceFile[]> {
  const start = await readFile(new URL('setup-start.sh', import.meta.url), 'utf8');
  const commands = groups.map(({ target, chmod }, index) => [
    'place',
    String(index + 1),
    target,
    ...(chmod ? [chmod] : []),
  ]);
  if (!`${editorFolder}/`.startsWith(`${WORKSPACE}/`)) commands.unshift(['edit_in', editorFolder]);
  const script = `${start}\n${commands.map((words) => `${words.map(shellWord).join(' ')}\n`).join('')}`;
  return [
    { path: 'setup.sh', content: Buffer.from(script) },
    ...groups.flatMap(({ files }, index) =>
      files.map(({ path, content }) => ({ path: `files/scenario-assets/${String(index + 1)}/${path}`, content })),
    ),
  ];
}
