import { z } from 'zod';
import { statusOf } from '../../../common/errors.ts';
import type { Container, Inspection } from '../inspection.ts';

export interface Process {
  /** As the learner's shell sees it. */
  pid: number;
  parent: number;
  /** The real uid. */
  uid: number;
  command: string;
}

const topSchema = z.object({ Processes: z.array(z.array(z.string())).nullable() });

/** A container's live processes. It needs no program in the container. */
export async function processesOf({ engine }: Inspection, { Id }: Container): Promise<Process[]> {
  try {
    const top: unknown = await engine.api
      .getContainer(encodeURIComponent(Id))
      .top({ ps_args: '-ewwo pid,ppid,ruid,stat,args' });
    return (topSchema.parse(top).Processes ?? [])
      .filter(([, , , state]) => !state?.startsWith('Z'))
      .map(([pid, parent, uid, , command = '']) => ({
        pid: Number(pid),
        parent: Number(parent),
        uid: Number(uid),
        command,
      }));
  } catch (error) {
    // It has just stopped, which the engine reports in several ways.
    const state =
      statusOf(error) === undefined ? undefined : await engine.api.getContainer(encodeURIComponent(Id)).inspect();
    if (state && (statusOf(error) === 409 || state.State.Status !== 'running')) return [];
    throw error;
  }
}

/** The processes whose command line holds this text, leaving out an init, a `sh -c` or a script that only started one. */
export function running(processes: Process[], text: string): Process[] {
  const launcher = /^(\S*\/)?((ba|da|a)?sh -c |docker-init |tini )/;
  const isTheProgram = (command: string): boolean => {
    const script = /^(?:\S*\/)?(?:ba|da|a)?sh (?:-\w+ )*(\S+)/.exec(command)?.[1];
    return !launcher.test(command) && (script ?? command).includes(text);
  };
  return processes.filter(({ command }) => isTheProgram(command.slice(0, 1000)));
}
