import { WORKSPACE } from '../../../runtime/sandbox/commands.ts';
import type { Container, Inspection } from '../inspection.ts';
import { code, type Mistake } from '../outcome.ts';
import { Files } from './evidence/files.ts';
import { readInstructions } from './syntax/dockerfile.ts';

/** For a container in which a process runs as root. */
export async function whyRoot({ Config }: Container, { sandbox }: Inspection): Promise<Mistake | undefined> {
  const id = 'runs-as-root';
  if (/^(root|0)(:|$)/.test(Config.User))
    return { id, advice: `Its user is set to ${code(Config.User)}. Of several \`USER\` lines, the last one counts.` };
  if (Config.User !== '') return undefined;
  const instructions = readInstructions((await new Files(sandbox).text(`${WORKSPACE}/Dockerfile`)) ?? '');
  const user = instructions.findLast(({ keyword }) => keyword === 'USER');
  return user && user.stage !== instructions.at(-1)?.stage
    ? {
        id,
        advice: `The \`USER\` on line ${String(user.line)} is in an earlier stage. Each \`FROM\` starts again as root.`,
      }
    : { id, advice: 'No user is set, so it runs as root. Making an account does not switch to it, and `USER` does.' };
}
