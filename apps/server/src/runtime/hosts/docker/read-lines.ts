import type { Agent, RemoteCommand } from './agent.ts';

const CANNOT_RUN = 126;

async function textOf(command: RemoteCommand): Promise<string> {
  let text = '';
  for await (const { stream, bytes } of command.output()) if (stream === 'stdout') text += bytes.toString();
  return text;
}

/**
 * The lines that match, in files of the outer system. The names are our own: `*` in one stands for every process or
 * thread, and `$INIT` for the learner's PID 1. The answer comes only once the sandbox runs, so a frozen one keeps it back.
 */
export async function readLines(agent: Promise<Agent>, pattern: string, files: string[]): Promise<string> {
  const reading = (await agent).start(['read-lines', pattern, ...files]);
  const text = await textOf(reading);
  if (reading.exitCode !== CANNOT_RUN) return text;
  // The agent of a sandbox that an earlier release started has no such command.
  const names = files.join(' ').replaceAll('*', '[0-9]*');
  return textOf(
    (await agent).start(['sh', '-c', `read -r INIT </run/slipway/init-pid; exec grep -ahsE "$0" ${names}`, pattern]),
  );
}
