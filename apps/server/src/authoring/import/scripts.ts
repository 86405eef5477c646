import { readFile } from 'node:fs/promises';
import { withoutPlaceholders } from './placeholders.ts';
import type { Page, Scenario } from './scenario.ts';

const SHEBANG = /^\s*#!(.*)\n?/;
const VERIFY_SECONDS = 60;
const NEVER_ENDS = /\b(while +(true|:)|sleep +inf|tail +-[fF])/;
// A loop, or another script, which may have one. `exec` and `su` leave the learner in another shell.
const MAY_WAIT = /\b(while|until|sleep|wait|exec|su)\b|\.sh\b/;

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

export const template = (name: string): Promise<string> => readFile(new URL(name, import.meta.url), 'utf8');

const hasCommands = (script: string | undefined): script is string =>
  Boolean(script?.replace(/^[ \t]*#.*/gm, '').trim());

export const hasStage = ({ background, foreground }: Page): boolean => [background, foreground].some(hasCommands);

/**
 * The scripts of a page's stage. On the other platforms, the first background script ran while the learner read a page
 * with no terminal, so many scenarios never wait for it.
 */
export async function stageScripts(
  page: Page,
  opensLesson: boolean,
): Promise<{ background?: string; foreground?: string }> {
  const [background, foreground] = [page.background, page.foreground].map((script) =>
    hasCommands(script) ? runnable(script) : undefined,
  );
  const isBash = [background, foreground].every((script) => !interpreterOf(script ?? ''));
  if (!opensLesson || !background || !isBash || NEVER_ENDS.test(background) || MAY_WAIT.test(foreground ?? ''))
    return { background, foreground };
  const wait = (await template('await-background.sh')).replace(/^# shellcheck.*\n/, '');
  return {
    background: background.replace('\n', () => '\necho $$ >/run/scenario-set-up.pid\n'),
    foreground: (foreground ?? '#!/bin/bash\n') + wait,
  };
}
