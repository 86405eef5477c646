import { WORKSPACE } from '../../../runtime/sandbox/commands.ts';
import { nameOf, type Container, type Inspection } from '../inspection.ts';
import type { Mistake } from '../outcome.ts';
import { diagnoseDeath, diagnoseRun, mistakeOf } from './diagnose.ts';

// These entries say only that the container ended, which a failed check has said already.
const ONLY_THE_ENDING = ['crashed', 'crashed-and-removed', 'main-process-ended', 'shell-had-no-input'];

/** The cause that the coach would confirm if the learner had just started this container, and it had failed or ended. */
export async function confirmedCauseOfEnd(
  container: Container,
  output: string,
  inspection: Inspection,
): Promise<Mistake | undefined> {
  const { Id, State, Config } = container;
  const text = `docker start ${Id}`;
  const times = { startedAtMs: Infinity, endedAtMs: Infinity };
  const command = { text, output: '', folder: WORKSPACE, exitCode: 0, pipeCodes: [], interrupted: false, ...times };
  const attributes = { exitCode: String(State.ExitCode), image: Config.Image };
  const death = { type: 'container', action: 'die', id: Id, name: nameOf(container), attributes, timeMs: 0 };
  const diagnosis = await (State.Status === 'created'
    ? diagnoseRun(text, `Error response from daemon: ${output}`, inspection)
    : diagnoseDeath(command, death, { inspection }, output));
  return diagnosis && !ONLY_THE_ENDING.includes(diagnosis.id) ? mistakeOf(diagnosis) : undefined;
}
