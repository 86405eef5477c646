import { WORKSPACE } from '../../../runtime/sandbox/commands.ts';
import type { Container, Inspection } from '../inspection.ts';
import { code, type Mistake } from '../outcome.ts';
import { Files } from './evidence/files.ts';
import { readInstructions } from './syntax/dockerfile.ts';

/** For a container in which a process runs as root. */
export async function whyRoot({ Config, Image }: Container, inspection: Inspection): Promise<Mistake | undefined> {
  const id = 'runs-as-root';
  if (/^(root|0)(:|$)/.test(Config.User)) {
    const source =
      (await inspection.image(Image))?.Config.User === Config.User
        ? 'That comes from the last `USER` line of its image.'
        : "It was started with that user, which replaces the image's `USER`.";
    return { id, advice: `Its user is set to ${code(Config.User)}. ${source}` };
  }
  if (Config.User !== '') return undefined;
  const instructions = readInstructions((await new Files(inspection.sandbox).text(`${WORKSPACE}/Dockerfile`)) ?? '');
  const user = instructions.findLast(({ keyword }) => keyword === 'USER');
  return user && user.stage !== instructions.at(-1)?.stage
    ? {
        id,
        advice: `The \`USER\` on line ${String(user.line)} is in an earlier stage. Each \`FROM\` starts again as root.`,
      }
    : { id, advice: 'No user is set, so it runs as root. Making an account does not switch to it, and `USER` does.' };
}
