import { nearest } from '../../text/suggest.ts';
import { nameOf, withTag, type Container, type Inspection } from '../inspection.ts';
import { code, fail, type Mistake, type Outcome } from '../outcome.ts';

// Options of `docker run` that no usual program takes as its first argument.
const RUN_OPTION = /^(--(name|publish|detach|volume|mount|network|net|env|rm)(=|$)|-(p|P|d|it|dit|itd|v|e)$|-p\d)/;
// Docker names a container like this when it is given no name.
const GENERATED_NAME = /^[a-z]+_[a-z]+\d?$/;
const SHELLS = ['sh', 'bash', 'ash', 'dash'];
// Looking further back than the last few containers finds lesson steps, not the attempt.
const RECENT_CONTAINERS = 3;

export function optionAfterImage(container: Container): Mistake | undefined {
  const [first] = (container.Config.Cmd as string[] | null) ?? [];
  if (!first || !RUN_OPTION.test(first)) return undefined;
  return {
    id: 'option-after-image',
    advice: `${code(first)} came after the image name, so it became the container's command. Options for \`docker run\` go before the image.`,
  };
}

/** The failure for a container that a check needs and that is not there, with the likely reason. */
export async function noSuchContainer(inspection: Inspection, name: string, image?: string): Promise<Outcome> {
  return fail(`a container named ${code(name)}`, 'there is none', await whyMissing(inspection, name, image));
}

async function whyMissing(
  inspection: Inspection,
  name: string,
  image: string | undefined,
): Promise<Mistake | undefined> {
  const containers = await inspection.containers();
  const names = containers.map(({ Names }) => Names[0]?.slice(1) ?? '');
  const similar = nearest(name, names);
  if (similar) {
    return {
      id: 'misspelt-name',
      advice: `There is one named ${code(similar)}. Names must match exactly: ${code(`docker rename ${similar} ${name}`)}.`,
    };
  }

  const last = inspection.engine.events.findLast((event) => event.type === 'container' && event.action === 'create');
  if (last?.name === name) {
    return {
      id: 'container-removed',
      advice:
        'It existed, and has been removed. If you did not remove it yourself, `--rm` did when its main process ended.',
    };
  }

  for (const { Id } of containers.slice(0, RECENT_CONTAINERS)) {
    const container = await inspection.containerById(Id);
    if (!container || !GENERATED_NAME.test(nameOf(container))) continue;
    const misplaced = optionAfterImage(container);
    if (misplaced) return misplaced;
    // A foreground `--rm` run is a one-off command, which needs no name.
    const oneOff = container.HostConfig.AutoRemove && container.Config.AttachStdout;
    if (image && !oneOff && container.State.Running && withTag(container.Config.Image) === withTag(image)) {
      return {
        id: 'unnamed-container',
        advice: `Docker made up the name ${code(nameOf(container))} for a ${code(image)} container. Choose the name with ${code(`--name ${name}`)}.`,
      };
    }
  }
  return undefined;
}

/** What a container is doing, to follow "but". */
export function describeState({ State }: Container): string {
  if (State.Status === 'exited') return `it exited with code ${String(State.ExitCode)}`;
  if (State.Status === 'created') return State.Error ? 'it could not start' : 'it was created and never started';
  return State.Status === 'running' || State.Status === 'paused'
    ? `it is ${State.Status}`
    : `its state is ${code(State.Status)}`;
}

export function whyNotRunning(container: Container, { engine }: Inspection): Mistake | undefined {
  const { State, Config, Path } = container;
  const name = nameOf(container);
  const misplaced = optionAfterImage(container);
  if (misplaced) return misplaced;

  if (State.Status === 'paused')
    return { id: 'paused', advice: `Let it go on with ${code(`docker unpause ${name}`)}.` };
  if (/already allocated|already in use/.test(State.Error)) {
    return {
      id: 'port-taken',
      advice: `Its port is taken by something else. Find that with \`docker ps\`, remove it, then ${code(`docker start ${name}`)}.`,
    };
  }
  if (State.Error)
    return { id: 'failed-to-start', advice: `The engine said: ${code(State.Error.replace(/^.*(?=exec: )/s, ''))}.` };
  if (State.Status === 'created')
    return { id: 'never-started', advice: `Start it with ${code(`docker start ${name}`)}.` };

  const stopped = engine.events.some((event) => event.id === container.Id && event.action === 'kill');
  if (stopped) {
    const why = Config.AttachStdout
      ? 'It ran in the foreground, where Ctrl-C stops it; `-d` runs it in the background.'
      : 'It was stopped.';
    return {
      id: Config.AttachStdout ? 'foreground-run' : 'stopped',
      advice: `${why} Start it again with ${code(`docker start ${name}`)}.`,
    };
  }
  if (State.Status !== 'exited' || State.ExitCode !== 0) {
    return { id: 'crashed', advice: `See why with ${code(`docker logs ${name}`)}.` };
  }
  if (SHELLS.includes(Path.split('/').at(-1) ?? '') && container.Args.length === 0 && Config.OpenStdin) {
    return {
      id: 'left-the-shell',
      advice: `Leaving its shell ended its main process. Start it again with ${code(`docker start ${name}`)}.`,
    };
  }
  return {
    id: 'main-process-ended',
    advice:
      'A container stops when its main process ends. Remove it, and run it again with a command that keeps going, such as `sleep infinity`.',
  };
}

/** The container if it is running, and otherwise the failure that says why not. */
export async function runningContainer(inspection: Inspection, name: string): Promise<Container | Outcome> {
  const container = await inspection.container(name);
  if (!container) return noSuchContainer(inspection, name);
  if (container.State.Status === 'running') return container;
  return fail(`${code(name)} to be running`, describeState(container), whyNotRunning(container, inspection));
}
