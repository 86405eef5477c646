import { COURSE_IMAGES, PACKAGES } from '../../runtime/images/course-images.ts';
import { callsIn } from './calls.ts';
import { imagesIn, pulledImages } from './images.ts';
import { listed, type Warn } from './scenario.ts';
import { aptPackagesIn, toolsTakenForGranted, type Tool } from './tools.ts';

/** What a lesson needs and a fresh sandbox does not have. */
export interface Needs {
  /** For its `needsImages`. */
  courseImages: string[];
  /** Those that the course does not have. */
  images: string[];
  /** It builds images, and a build may install packages. */
  builds: boolean;
  tools: Tool[];
  /** It calls Python 3 `python`, which Debian does not. */
  callsPython: boolean;
  /** It uses SSH to reach its one machine. */
  logsInToItself: boolean;
  /** What its own commands install in the sandbox. */
  packages: string[];
  /** The hosts on the internet that it uses. */
  sites: string[];
}

/** All the code in a scenario. */
export interface Code {
  /** What is run, in the order in which it first runs, since a tool may be installed before it is used. */
  scripts: string[];
  /** Blocks that are not run, and the Dockerfiles and Compose files among its assets. */
  shown: { text: string; isShell: boolean }[];
}

const SERVICE_ACTION = /^(start|restart|enable|stop)$/;
const DOWNLOAD = /\b(?:curl|wget|git +clone|ADD)\b[^\n;|]*?\bhttps?:\/\/([a-z][\w-]*(?:\.[\w-]+)+)/g;
const PING = /\bping[", ]+(?:-\w+[", ]+(?:\d+[", ]+)?)*((?:[a-z][\w-]*\.)+(?:com|org|net|io))\b/g;
const OWN_HOST = /^(root@)?(host01|docker|controlplane|localhost|172\.17\.0\.1|\[\[HOST1?_IP\]\])(:|$)/;

// The patterns here take far longer on a long line, which is data and not a command.
const MAX_LINE_CHARACTERS = 2000;

/** Without comments and blank lines. */
const searchable = (code: string): string =>
  code
    .split('\n')
    .map((line) => line.trim().slice(0, MAX_LINE_CHARACTERS))
    .filter((line) => line !== '' && !line.startsWith('#'))
    .join('\n');

function sortImages(all: string[]): { heavy: string[]; foreign: string[] } {
  const [heavy, foreign] = [new Set<string>(), new Set<string>()];
  for (const image of all) {
    const [name, tag = 'latest'] = image.split(':');
    const ours = COURSE_IMAGES.find((other) => other.name === name);
    if (!ours || !['latest', ours.sandboxTag, ...(ours.tags ?? [])].includes(tag)) foreign.add(image);
    else if (ours.tier === 'heavy') heavy.add(ours.name);
  }
  return { heavy: [...heavy].sort(), foreign: [...foreign].sort() };
}

/** Finds what a scenario's commands need, as far as their text shows it, and warns of what set-up cannot give them. */
export function findNeeds({ scripts, shown }: Code, warn: Warn): Needs {
  const calls = scripts.flatMap(callsIn);
  const { installable: tools, absent } = toolsTakenForGranted(calls);
  if (absent.length > 0)
    warn(`it uses ${listed(absent)}, which a sandbox does not have. Install what it needs in setup.sh`);

  const services = calls
    .filter(({ program, operands }) => program === 'systemctl' && SERVICE_ACTION.test(operands[0]?.text ?? ''))
    .flatMap(({ operands }) => operands.slice(1).map(({ text }) => text.replace(/\.(service|socket)$/, '')))
    .filter((name) => name !== 'docker');
  if (services.length > 0)
    warn(`it manages ${listed(services)} with systemctl, which in a sandbox manages only Docker`);

  const shownCommands = shown.filter(({ isShell }) => isShell).map(({ text }) => text.replace(/^\$ /gm, ''));
  const commands = searchable([...scripts, ...shownCommands].join('\n').replace(/\\\n/g, ' '));
  const reached = [...commands.matchAll(DOWNLOAD), ...commands.matchAll(PING)];
  const sites = [...new Set(reached.map(([, host = '']) => host))].sort();
  if (sites.length > 0)
    warn(
      `it uses ${listed(sites)}, which sandboxes reach only if you allow that, for example with \`--gateway-allow\``,
    );

  const { used, made } = imagesIn(
    [...calls, ...shownCommands.flatMap(callsIn)],
    [...scripts, ...shown.map(({ text }) => text)],
  );
  const { heavy, foreign } = sortImages(pulledImages(used, made));
  if (foreign.length > 0) warn(`it uses images that the course does not have: ${listed(foreign)}`);

  const packages = [...new Set(aptPackagesIn(calls))].sort();
  return {
    courseImages: [...heavy, ...(tools.length + packages.length > 0 ? [PACKAGES] : [])],
    images: foreign,
    builds: calls.some(({ action }) => /^(build|compose (up|build))$/.test(action)),
    tools,
    callsPython: calls.some(({ program }) => program === 'python'),
    logsInToItself: calls.some(
      ({ program, operands }) => /^(ssh|scp)$/.test(program) && operands.some(({ text }) => OWN_HOST.test(text)),
    ),
    packages,
    sites,
  };
}
