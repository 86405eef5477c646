import { z } from 'zod';
import { defineCheck } from '../check.ts';
import { containerSchema, numeric } from '../fields.ts';
import { whyRoot } from '../mistakes/users.ts';
import { runningContainer } from '../mistakes/not-running.ts';
import { code, codeList, fail, notYet, PASS } from '../outcome.ts';
import { processesOf, running } from '../probes/processes.ts';

export const processCheck = defineCheck({
  kind: 'process',
  fields: {
    container: containerSchema,
    command: z.string().optional().describe('Part of its command line. Without it, every process is meant.'),
    uid: z
      .union([numeric(z.int()), z.literal('not-root')])
      .optional()
      .describe('Its real uid, whatever `USER` says.'),
    main: z.boolean().default(false).describe("It is the container's PID 1."),
  },
  objection: ({ command, main }) => (main && !command ? '`main` needs a `command`' : undefined),
  about: ({ container }) => [container],
  async run({ container: name, command, uid, main }, inspection) {
    const container = await runningContainer(inspection, name);
    if ('passed' in container) return container;
    const all = await processesOf(inspection, container);
    const meant = command === undefined ? all : running(all, command);
    const subject = `${command === undefined ? 'every process' : code(command)} in ${code(name)}`;
    const commands = all.map((process) => process.command);
    if (meant.length === 0) {
      const found = all.length > 0 ? `it runs only ${codeList(commands)}` : 'it runs nothing';
      return { ...notYet(`${subject} to be running`, found), evidence: commands.join('\n') };
    }

    const first = all.find(({ pid }) => pid === container.State.Pid);
    if (main && first && !meant.includes(first)) {
      const advice =
        'Signals go to PID 1, and a shell does not pass them on. Use the exec form, and end a wrapper script with `exec`.';
      const mistake = /^(\S*\/)?(ba|da|a)?sh\b/.test(first.command) ? { id: 'wrapper-is-pid-1', advice } : undefined;
      return fail(`${subject} to be PID 1`, `PID 1 is ${code(first.command)}`, mistake);
    }
    const stranger = meant.find((process) =>
      uid === 'not-root' ? process.uid === 0 : uid !== undefined && process.uid !== uid,
    );
    if (!stranger) return PASS;

    return fail(
      `${subject} to run as ${uid === 'not-root' ? 'a user other than root' : `uid ${String(uid)}`}`,
      `${code(stranger.command)} runs as uid ${String(stranger.uid)}`,
      stranger.uid === 0 ? await whyRoot(container, inspection) : undefined,
    );
  },
});
