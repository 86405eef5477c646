import { posix } from 'node:path';
import { nearestOrShuffled } from '../../../../common/text/suggest.ts';
import { nameOf, withTag, type Container } from '../../inspection.ts';
import { code, codeList } from '../../outcome.ts';
import { readContainerFile } from '../../probes/container-file.ts';
import { composeFileOf, composeLineWith } from '../evidence/compose.ts';
import { containersIn, only, repositoryOf, serviceOf } from '../evidence/engine.ts';
import { withName } from '../evidence/files.ts';
import { pathIn, type Scene } from '../evidence/scene.ts';
import { optionNamed } from '../syntax/call.ts';
import { replace, setValue, setWord, type Edit } from '../syntax/correct.ts';
import { beforeStart, meant, type Entry, type Finding } from './entry.ts';

const NO_CONTAINER =
  /No such (?:container|object): ([^\s:]*[^\s:.](?::[\w.-]*\w)?)|could not get container for (\S+?):|^no such directory$/;

/** Confirms that the command named it, and that the engine has no container of that name. */
const whenMissing = (
  confirm: (scene: Scene, name: string, others: Container[]) => Promise<Finding | undefined> | Finding | undefined,
): Entry['confirm'] =>
  beforeStart(async (scene, [reported]) => {
    // `docker cp` does not say that it is the container which is missing.
    const name = reported ?? /^([\w.-]+):/.exec(scene.call.operands[1]?.text ?? '')?.[1];
    if (name === undefined) return undefined;
    const named = scene.call.words.some(({ text, expanded }) => expanded || text.includes(name));
    return named && !(await scene.inspection.containerById(name)) && confirm(scene, name, await containersIn(scene));
  });

const renamed = ({ call }: Scene, name: string, right: Container): Edit[] =>
  call.operands
    .filter(({ text }) => text === name || text.startsWith(`${name}:`))
    .slice(0, 1)
    .map((word) => setWord(word, nameOf(right) + word.text.slice(name.length)));

/** The container that the engine names in its refusal, if it is in this state. */
export const whenState = (
  states: string[],
  confirm: (scene: Scene, container: Container, name: string) => Promise<Finding | undefined> | Finding,
): Entry['confirm'] =>
  beforeStart(async (scene, [given = scene.call.operands[0]?.text ?? '']) => {
    const container = await scene.inspection.containerById(given);
    return container && states.includes(container.State.Status) && confirm(scene, container, nameOf(container));
  });

export const CONTAINERS: Entry[] = [
  {
    id: 'name-in-use',
    title: 'The name is already in use',
    message: 'Conflict. The container name "/web" is already in use by container',
    why: '`docker run` always makes a new container, and a container keeps its name until it is removed, even when it has stopped.',
    remedy: 'Remove the old container, or choose another name.',
    lesson: 'container-lifecycle',
    on: /^(run|create|rename|compose .*)$/,
    sign: /The container name "\/([^"]+)" is already in use/,
    confirm: beforeStart(async (scene, [name = '']) => {
      const other = await scene.inspection.container(name);
      if (!other) return undefined;
      const file = await composeFileOf(scene);
      const twins = (file?.services ?? []).flatMap(([service, { container_name }]) =>
        container_name === name ? service : [],
      );
      if (twins.length > 1)
        return {
          cause: `The services ${codeList(twins)} have the same \`container_name\`, ${code(name)}.`,
          remedy: 'Give each its own, or leave it out.',
          place: file?.placeOf(['services', twins[1] ?? '', 'container_name']),
        };
      const { Running } = other.State;
      return {
        cause: `You already have a container named ${code(name)}, from ${code(other.Config.Image)}, and it ${Running ? 'is running' : 'has stopped'}.`,
        remedy: `Choose another name, or remove it, which deletes the files in it.${Running ? '' : ` To use it again, run ${code(`docker start ${name}`)}.`}`,
        first: scene.call.action !== 'rename' && `docker rm ${Running ? '-f ' : ''}${name}`,
        place: await composeLineWith(scene, `container_name: ${name}`),
      };
    }),
  },
  {
    id: 'invalid-name',
    title: 'The name of the container is not allowed',
    message: 'Invalid container name (my web), only [a-zA-Z0-9][a-zA-Z0-9_.-] are allowed.',
    why: "A container's name is also its host name on a network, so Docker limits it.",
    remedy: 'Use at least two characters: letters, digits, `_`, `.` and `-`. Start with a letter or a digit.',
    lesson: 'first-container',
    sign: /Invalid container name \((.*)\), only/,
    confirm: beforeStart(({ call }, [name = '']) => {
      const option = optionNamed(call, '--name');
      const right = name.replace(/[^\w.-]+/g, '-').replace(/^[_.-]+|-$/g, '');
      return {
        cause: `${code(name)} cannot be the name of a container${name.length === 1 ? ', because it is too short' : ''}.`,
        fix: option && right.length > 1 && [setValue(option, right)],
      };
    }),
  },
  {
    id: 'network-arguments-swapped',
    title: 'The network and the container are swapped',
    message: 'No such container: back',
    why: '`docker network connect` takes the network first, and then the container.',
    remedy: 'Swap them.',
    lesson: 'connect-by-name',
    on: /^network (dis)?connect$/,
    sign: /No such container|network \S+ not found/,
    async confirm({
      call: {
        operands: [first, second],
      },
      inspection,
    }) {
      if (!first || !second || !(await inspection.container(first.text))) return undefined;
      const networks = await inspection.engine.api.listNetworks();
      return (
        networks.some(({ Name }) => Name === second.text) && {
          cause: `${code(first.text)} is a container and ${code(second.text)} is a network, but the network must come first.`,
          fix: [replace(first, second.raw), replace(second, first.raw)],
        }
      );
    },
  },
  {
    id: 'service-for-container',
    title: "A service's name was used for a container",
    message: 'No such container: cache',
    why: 'Compose names a container PROJECT-SERVICE-NUMBER. Only `docker compose` commands take the name of the service.',
    remedy: "Use the container's name, or the `docker compose` command.",
    lesson: 'first-compose',
    sign: NO_CONTAINER,
    confirm: whenMissing((scene, name, others) => {
      const container = others.find((other) => serviceOf(other) === name);
      return (
        container && {
          cause: `${code(name)} is a Compose service. Its container is ${code(nameOf(container))}.`,
          fix: renamed(scene, name, container),
        }
      );
    }),
  },
  {
    id: 'container-removed',
    title: 'The container has been removed',
    message: 'No such container: job',
    why: 'Removing a container also deletes its log and its files. `--rm` removes it as soon as its main process ends.',
    remedy: 'Run it again. Leave out `--rm` if you want to look at it afterwards.',
    lesson: 'container-lifecycle',
    sign: NO_CONTAINER,
    confirm: whenMissing(({ inspection }, name) => {
      const own = inspection.engine.events.filter((event) => event.type === 'container' && event.name === name);
      const exitCode = own.findLast(({ action }) => action === 'die')?.attributes.exitCode;
      if (own.at(-1)?.action !== 'destroy') return undefined;
      return {
        cause: `There was a container named ${code(name)}. It ${exitCode ? `exited with code ${code(exitCode)}, and ` : ''}has been removed.`,
      };
    }),
  },
  {
    id: 'image-for-container',
    title: "An image's name was used for a container",
    message: 'No such container: nginx',
    why: 'An image is a template, and a container is one copy made from it. Each has its own name.',
    remedy: "`docker ps -a` shows your containers' names in its last column.",
    lesson: 'images-vs-containers',
    sign: NO_CONTAINER,
    confirm: whenMissing(async (scene, name, others) => {
      const { action, operands } = scene.call;
      const images = await scene.inspection.tags();
      const withId = name.length >= 4 && Object.entries(images).find(([, id]) => id.startsWith(`sha256:${name}`));
      if (withId) return { cause: `${code(name)} is the id of the image ${code(withId[0])}, and not of a container.` };
      const tags = Object.keys(images);
      if (!tags.some((tag) => tag === withTag(name) || repositoryOf(tag) === name)) return undefined;
      const made = others.filter(({ Config }) => Config.Image === name || repositoryOf(Config.Image) === name);
      const container = only(made);
      const said = `${code(name)} is an image, and not a container.`;
      if (made.length > 0)
        return {
          cause: `${said} From it you have made ${codeList(made.map(nameOf))}.`,
          fix: container && action !== 'rm' && renamed(scene, name, container),
        };
      const remedy =
        action === 'rm' ? 'To remove an image, use `docker rmi`.' : 'Make a container from it with `docker run`.';
      return {
        cause: `${said} You have no container from it.`,
        remedy,
        fix: action === 'start' && operands.length === 1 && `docker run -d ${name}`,
      };
    }),
  },
  {
    id: 'misspelt-name',
    title: "The container's name is misspelled",
    message: 'No such container: wepapp',
    why: 'Docker needs the exact name, or the start of the id.',
    remedy: 'Names must match exactly. The Tab key completes them.',
    lesson: 'container-lifecycle',
    sign: NO_CONTAINER,
    confirm: whenMissing((scene, name, others) => {
      const right =
        nearestOrShuffled(name, others.map(nameOf)) ??
        only(others.map(nameOf).filter((other) => other.startsWith(name)));
      const container = others.find((other) => nameOf(other) === right);
      return (
        container && {
          cause: `There is no container ${code(name)}, but there is ${code(nameOf(container))}.`,
          fix: renamed(scene, name, container),
        }
      );
    }),
  },
  {
    id: 'no-such-container',
    title: 'There is no such container',
    message: 'No such container: database',
    why: "A name or an id from a tutorial belongs to its author's containers. Yours have their own.",
    remedy: '`docker ps -a` lists your containers, and `docker run --name` makes one.',
    lesson: 'container-lifecycle',
    sign: NO_CONTAINER,
    confirm: whenMissing(({ call }, name, others) => ({
      cause: `There is no container ${code(name)}. You have ${others.length > 0 ? codeList(others.map(nameOf)) : 'none at all'}.`,
      remedy:
        /^(all|\*)$/.test(name) && /^(stop|kill|rm|start|restart)$/.test(call.action)
          ? `Docker has no word for all containers. ${code(`docker ${call.action} $(docker ps -aq)`)} names each of them.`
          : undefined,
    })),
  },
  {
    id: 'paused',
    title: 'The container is paused',
    message: 'Container web is paused, unpause the container before exec',
    why: '`docker pause` freezes every process in a container.',
    remedy: 'Resume it with `docker unpause`.',
    lesson: 'container-lifecycle',
    sign: /[Cc]ontainer (\S+) is (?:already )?paused|cannot (?:start|attach to) a paused container/,
    confirm: whenState(['paused'], ({ call }, _, name) => ({
      cause: `Your container ${code(name)} is paused.`,
      ...(call.action === 'exec' ? { first: `docker unpause ${name}` } : { fix: `docker unpause ${name}` }),
    })),
  },
  {
    id: 'not-paused',
    title: 'The container is not paused',
    message: 'Container … is not paused',
    why: '`docker unpause` undoes only `docker pause`. A container that has stopped needs `docker start`.',
    remedy: '`docker ps -a` shows the state of each container.',
    lesson: 'container-lifecycle',
    sign: /Container (\S+) is not paused/,
    confirm: whenState(['running', 'exited', 'created'], (_, { State }, name) => ({
      cause: `Your container ${code(name)} ${State.Running ? 'is running already' : 'has stopped'}.`,
      fix: !State.Running && `docker start ${name}`,
    })),
  },
  {
    id: 'remove-running',
    title: 'The container is still running',
    message: 'cannot remove container "/web": container is running',
    why: 'Docker does not remove a running container by accident.',
    remedy: 'Stop it first. `docker rm -f` kills and removes it in one step.',
    lesson: 'container-lifecycle',
    sign: /cannot remove container "\/([^"]+)": container is (?:running|paused|restarting)/,
    confirm: whenState(['running', 'paused', 'restarting'], (_, { State }, name) => ({
      cause: `Your container ${code(name)} is ${State.Status}.`,
      first: `docker stop ${name}`,
    })),
  },
  {
    id: 'logs-not-kept',
    title: 'The container keeps no log',
    message: 'configured logging driver does not support reading',
    why: '`docker logs` reads what the logging driver has stored, and the driver `none` stores nothing.',
    remedy: 'Run the container again without `--log-driver`.',
    lesson: 'logs-exec-and-copy',
    on: /^logs$/,
    sign: /logging driver does not support reading/,
    async confirm({ call, inspection }) {
      const container = await inspection.containerById(call.operands[0]?.text ?? '');
      const driver = container?.HostConfig.LogConfig?.Type;
      return (
        container &&
        driver && { cause: `Your container ${code(nameOf(container))} has the logging driver ${code(driver)}.` }
      );
    },
  },
  {
    id: 'copy-needs-container',
    title: '`docker cp` needs exactly one container',
    message: 'must specify at least one container source',
    why: '`docker cp` copies between the sandbox and one container. The path in the container starts with its name and a colon.',
    remedy: 'Write it like `docker cp index.html web:/tmp/`. Between two containers, copy in two steps.',
    lesson: 'logs-exec-and-copy',
    on: /^cp$/,
    sign: /must specify at least one container source|copying between containers is not (supported)/,
    confirm: (_, [both]) => ({ cause: `${both ? 'Both paths name' : 'Neither path names'} a container.` }),
  },
  {
    id: 'copy-path-missing',
    title: 'A path of `docker cp` does not exist',
    message: 'Could not find the file /etc/nginx/ngnix.conf in container web',
    why: "A path after `NAME:` starts at the container's root, and not at its working folder. `docker cp` creates no parent folders.",
    remedy: 'Check the path with `ls`, or with `docker exec NAME ls`.',
    lesson: 'logs-exec-and-copy',
    on: /^cp$/,
    sign: /Could not find the file|no such file or directory|no such directory|does not exist/,
    async confirm(scene) {
      for (const [index, word] of scene.call.operands.slice(0, 2).entries()) {
        const [, name, given = word.text] = /^([\w][\w.-]*):(.*)/.exec(word.text) ?? [];
        const needed = index === 0 || given.endsWith('/') ? given : posix.dirname(given);
        const container = name === undefined ? undefined : await scene.inspection.containerById(name);
        if (
          container &&
          (await readContainerFile(scene.inspection.engine, container.Id, posix.resolve('/', needed), 1)).kind ===
            'missing'
        )
          return { cause: `Your container ${code(nameOf(container))} has no ${code(posix.resolve('/', needed))}.` };
        if (name !== undefined || (await scene.files.exists(pathIn(scene, needed)))) continue;
        const similar = await scene.files.similar(pathIn(scene, needed));
        return {
          cause: `The sandbox has no ${code(needed)}.${meant(similar)}`,
          fix: similar !== undefined && index === 0 && [setWord(word, withName(given, similar))],
        };
      }
      return undefined;
    },
  },
];
