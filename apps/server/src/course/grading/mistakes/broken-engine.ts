import { z } from 'zod';
import { BUSYBOX } from '../../../runtime/sandbox/commands.ts';
import type { Sandbox } from '../../../runtime/sandbox/driver.ts';
import { linesOf, quotedLine } from '../excerpt.ts';
import { code, codeList, fail, type Failure } from '../outcome.ts';
import { Files } from './evidence/files.ts';

const SETTINGS = '/etc/docker/daemon.json';
const LOG = '/var/log/docker.log';
const EXPECTED = 'the Docker engine to answer';
// While it runs, dockerd begins each line with the time. It prints the reason for giving up without one.
const NOT_A_REFUSAL = /^time=|timeout|deadline|^goroutine|^exit status/i;
const hostsSchema = z.object({ hosts: z.array(z.string()).min(1) });

function hostsIn(settings: string): string[] | undefined {
  try {
    return hostsSchema.parse(JSON.parse(settings)).hosts;
  } catch {
    return undefined;
  }
}

/** The failure, if the learner's engine is silent because of their own daemon.json. A sandbox starts without that file. */
export async function whyEngineIsSilent(sandbox: Sandbox): Promise<Failure | undefined> {
  const files = new Files(sandbox);
  const settings = await files.text(SETTINGS);
  if (settings === undefined) return undefined;

  if ((await files.outputOf([BUSYBOX, 'pidof', 'dockerd'])).trim() === '') {
    const last = linesOf(await files.outputOf([BUSYBOX, 'tail', '-n', '1', LOG])).at(-1);
    if (last === undefined || NOT_A_REFUSAL.test(last)) return undefined;
    return fail(EXPECTED, `it stopped with ${quotedLine(last)}`, {
      id: 'daemon-does-not-start',
      advice: `Correct ${code(SETTINGS)}, and then run \`systemctl start docker\`.`,
    });
  }
  const hosts = hostsIn(settings);
  if (!hosts || hosts.some((host) => /^unix:\/\/((\/var)?\/run\/docker\.sock)?$/.test(host))) return undefined;
  return fail(EXPECTED, `it listens only on ${codeList(hosts)}`, {
    id: 'socket-left-out',
    advice: '`hosts` replaces the default. Add `unix:///var/run/docker.sock` to it, and restart the daemon.',
  });
}
