import { readCalls, type Call } from '../../course/grading/mistakes/syntax/call.ts';
import { readShell } from '../../course/grading/mistakes/syntax/shell.ts';
import { spanOfCommand } from '../mutation/statements.ts';
import { HOME } from './scenario.ts';

// What a script has beyond this is data, and reading it would take long.
const MAX_SCRIPT_CHARACTERS = 100_000;
const SUBSTITUTION = /\$\(((?:[^()]|\([^()]{0,500}\)){1,2000})\)|`([^`]{1,2000})`/g;

/** Every program that some bash runs, also in a substitution or in `sh -c`. The text of a here-document is not read. */
export function callsIn(script: string): Call[] {
  const text = script.slice(0, MAX_SCRIPT_CHARACTERS);
  return readShell(text, HOME).flatMap((command) => {
    const { start, end } = spanOfCommand(command);
    const substituted = command.words
      .filter(({ expanded }) => expanded)
      .flatMap(({ raw }) => [...raw.matchAll(SUBSTITUTION)].flatMap(([, inner, old]) => callsIn(inner ?? old ?? '')));
    return [...substituted, ...readCalls(text.slice(start, end), HOME)];
  });
}
