import { code } from '../../outcome.ts';
import { swarmOf } from '../../probes/swarm.ts';
import type { Scene } from '../evidence/scene.ts';
import { optionNamed } from '../syntax/call.ts';
import { beforeStart, type Entry } from './entry.ts';

const CANNOT_CONNECT =
  /Cannot connect to the Docker daemon at (\S+?)\.? Is|error during connect: \w+ "(\w+:\/\/[^/"]+)|context "([^"]+)"(?:: context not found| does not exist)/;
const OWN_SOCKET = /^unix:\/\/(\/var)?\/run\/docker\.sock$/;

const answers = ({ inspection }: Scene): Promise<boolean> =>
  inspection.engine.api.ping().then(
    () => true,
    () => false,
  );

export const ENGINE: Entry[] = [
  {
    id: 'engine-stopped',
    title: 'The Docker engine is not running',
    message: 'Cannot connect to the Docker daemon at unix:///var/run/docker.sock. Is the docker daemon running?',
    why: 'The `docker` command is only a client. It sends each request to the engine, `dockerd`.',
    remedy: 'Start it. If it does not start, `journalctl -u docker` says why.',
    lesson: 'client-and-daemon',
    on: /^(?!\$ )|^\$ (systemctl|service)$/,
    sign: /Cannot connect to the Docker daemon at unix:\/\/(?:\/var)?\/run\/docker\.sock|docker\.service failed/,
    async confirm(scene) {
      if (await answers(scene)) return undefined;
      const path = '/etc/docker/daemon.json';
      try {
        JSON.parse((await scene.files.text(path))?.trim() || '{}');
      } catch {
        return {
          cause: `The engine is not running, and cannot start: ${code(path)} is not valid JSON.`,
          remedy: 'Correct that file, and then run `systemctl start docker`.',
        };
      }
      return (
        scene.call.action !== '' && { cause: "Your sandbox's engine does not answer.", first: 'systemctl start docker' }
      );
    },
  },
  {
    id: 'other-engine-chosen',
    title: 'The client is set to another engine',
    message: 'Cannot connect to the Docker daemon at tcp://127.0.0.1:2375.',
    why: '`DOCKER_HOST`, `-H` and `docker context use` send every command to another engine.',
    remedy: "To use the sandbox's own engine, run `unset DOCKER_HOST` and `docker context use default`.",
    lesson: 'remote-engines',
    sign: CANNOT_CONNECT,
    confirm: beforeStart(async (scene, [address = '']) => {
      const inCommand =
        scene.call.prefix.some((word) => word.startsWith('DOCKER_')) ||
        optionNamed(scene.call, '-H', '--host', '--context');
      return (
        !OWN_SOCKET.test(address) &&
        (await answers(scene)) && {
          cause: `The client tried ${code(address)}, where there is no engine. Your sandbox's own engine is running.`,
          remedy: inCommand ? "Correct the address, or leave it out to use the sandbox's own engine." : undefined,
        }
      );
    }),
  },
  {
    id: 'socket-permission',
    title: 'This user may not use the engine',
    message: 'permission denied while trying to connect to the Docker daemon socket',
    why: "Only root and the members of the `docker` group may open the engine's socket, because it gives full control of the machine.",
    remedy: 'Run the command as root, or add the user with `usermod -aG docker NAME` and log in again.',
    lesson: 'client-and-daemon',
    sign: /permission denied while trying to connect to the Docker daemon socket/,
    confirm: beforeStart(async (scene) => {
      const { user } = scene.call;
      return (
        (await answers(scene)) && {
          cause: `The engine is running, but ${user ? code(user) : "this shell's user"} is neither root nor logged in as a member of the \`docker\` group.`,
        }
      );
    }),
  },
  {
    id: 'swarm-not-started',
    title: 'The engine is not part of a Swarm',
    message: 'This node is not a swarm manager.',
    why: 'Services, stacks, secrets and overlay networks belong to Swarm mode, which is off at first.',
    remedy: 'Turn it on with `docker swarm init`. For one machine, `docker compose` and bridge networks need no Swarm.',
    lesson: 'swarm-services',
    sign: /[Tt]his node is not (?:a swarm manager|part of a swarm)/,
    confirm: beforeStart(async ({ call, inspection }) => {
      if ((await swarmOf(inspection.engine))?.LocalNodeState !== 'inactive' || call.action === 'swarm leave')
        return false;
      const cause = `This use of ${code(`docker ${call.action}`)} needs Swarm mode, and it is off.`;
      for (const { name, engine } of inspection.machines.filter((other) => other.engine !== inspection.engine)) {
        if ((await swarmOf(engine).catch(() => undefined))?.ControlAvailable)
          return { cause, remedy: `${code(name)} is a manager of a swarm, so run the command there.` };
      }
      return { cause };
    }),
  },
];
