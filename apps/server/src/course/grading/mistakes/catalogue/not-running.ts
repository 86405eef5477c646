import { isShell, nameOf, type Container } from '../../inspection.ts';
import { code } from '../../outcome.ts';
import { readLogs } from '../../probes/logs.ts';
import { linesIn, type Scene } from '../evidence/scene.ts';
import { backgroundStep } from '../syntax/background.ts';
import { whenState } from './containers.ts';
import { commandOf, lastWords, MAIN_PROCESS, STAY_IN_FOREGROUND } from './endings.ts';
import type { Entry } from './entry.ts';
import { mistakeInOutput } from './in-output.ts';

/** Why a container is no longer running, as far as its state and its log say. */
async function howItEnded(scene: Scene, container: Container): Promise<{ cause: string; remedy?: string }> {
  const { State, Path, Args, Id } = container;
  const stopped =
    scene.inspection.engine.events.findLast(({ id, action }) => id === Id && /^(kill|start)$/.test(action))?.action ===
    'kill';
  if (stopped) return { cause: 'It was stopped.' };
  if (State.Status === 'created' && !State.Error) return { cause: 'It was created, and never started.' };
  if (State.OOMKilled)
    return { cause: 'It needed more memory than its limit allows.', remedy: 'Run it again with a higher `--memory`.' };
  if (State.ExitCode === 0 && backgroundStep(commandOf({ argv: [Path, ...Args] })))
    return {
      cause: `Its command put the server in the background, and then finished. ${MAIN_PROCESS}.`,
      remedy: STAY_IN_FOREGROUND,
    };
  if (State.ExitCode === 0) {
    const what = isShell(container)
      ? 'Its shell ended, because it had no more input'
      : `Its command, ${code([Path, ...Args].join(' '))}, has finished`;
    return {
      cause: `${what}. ${MAIN_PROCESS}.`,
      remedy: 'Run a new one with `-dit`, or with a command that keeps running, such as `sleep infinity`.',
    };
  }
  const log = State.Error || (await readLogs(scene.inspection, container));
  return {
    cause: `It exited with code ${String(State.ExitCode)}. ${lastWords(linesIn(log.replace(/^.*(?=exec: )/, '')))}`,
    remedy:
      mistakeInOutput(log)?.advice ??
      `Read the rest with ${code(`docker logs ${nameOf(container)}`)}, fix the cause, and run it again.`,
  };
}

export const NOT_RUNNING: Entry[] = [
  {
    id: 'restart-loop',
    title: 'The container keeps restarting',
    message: 'Container … is restarting, wait until the container is running',
    why: 'A restart policy starts a container again each time that its program ends. If the program cannot start, that never stops.',
    remedy: 'Waiting will not help. Read its log, and fix the cause.',
    lesson: 'restart-policies',
    // The second is all that `docker exec` says if the container ends while it connects.
    sign: /Container (\S+) is restarting|unable to upgrade to tcp, received 409/,
    confirm: whenState(['restarting', 'running'], async (scene, container, name) => {
      if (container.RestartCount === 0) return undefined;
      return {
        cause: `Your container ${code(name)} has ended and been restarted ${String(container.RestartCount)} times. ${lastWords(linesIn(await readLogs(scene.inspection, container)))}`,
        fix: `docker logs --tail 20 ${name}`,
      };
    }),
  },
  {
    id: 'container-not-running',
    title: 'The container is not running',
    message: 'container … is not running',
    why: `${MAIN_PROCESS}. \`docker exec\`, \`attach\` and \`top\` need one that is running.`,
    remedy: 'Start it with `docker start`.',
    lesson: 'container-lifecycle',
    sign: /[Cc]ontainer (\S+) is not running|cannot attach to a stopped container|cannot join network of a non running container: (\w+)/,
    confirm: whenState(['exited', 'created'], async (scene, container, name) => {
      const { cause, remedy } = await howItEnded(scene, container);
      if (scene.call.action === 'kill')
        return {
          cause: `Your container ${code(name)} has stopped already.`,
          remedy: 'To remove it, use `docker rm`.',
        };
      return {
        cause: `Your container ${code(name)} is not running. ${cause}`,
        remedy,
        first: remedy === undefined && `docker start ${name}`,
      };
    }),
  },
];
