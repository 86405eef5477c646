import { WORKSPACE } from '../../../runtime/sandbox/commands.ts';
import type { Container, Inspection } from '../inspection.ts';
import { code, type Mistake } from '../outcome.ts';
import { ownHistoryOf } from '../probes/image-layers.ts';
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

/** For a file that belongs to root and should not, in this image or else outside any. */
export async function whyRootOwns(inspection: Inspection, imageName: string | undefined): Promise<Mistake> {
  const id = 'root-owned-file';
  const image = imageName === undefined ? undefined : await inspection.image(imageName);
  if (!image) {
    const advice =
      'A file belongs to the user of the process that made it, which is root unless `--user` or `USER` names another.';
    return { id, advice };
  }
  const change = (await ownHistoryOf(inspection, image)).findLast(({ instruction }) =>
    /^RUN .*\bchown /.test(instruction),
  )?.instruction;
  if (change === undefined)
    return {
      id,
      advice: '`COPY` gives files to root, whatever `USER` says. Use `COPY --chown`, or `chown` them in a `RUN`.',
    };
  const reach = /chown +(-\w*R|--recursive)/.test(change)
    ? 'It covers only the files that are in those paths at that step.'
    : 'Without `-R`, `chown` changes a folder and not the files in it.';
  return { id, advice: `${code(change)} did not reach this file. ${reach}` };
}
