import { COURSE_IMAGES } from '../../runtime/images/course-images.ts';
import { listed, type Warn } from './scenario.ts';

/** Tools that other platforms' machines have, or that scenarios take for granted, and a sandbox has not. */
export const ABSENT_TOOLS =
  `ansible apk aws az buildah bundle cargo crictl dig dnf docker-machine dotnet gcc gcloud gem go
  gradle helm htop ifconfig java javac k3d k3s kind kotlinc kubeadm kubectl lsof make minikube mvn mysql nc nerdctl netstat
  node npm npx nslookup php ping pip pip3 podman psql python python3 Rscript ruby rustc scp skopeo snap solver ssh
  ssh-keygen strace terraform tmux unzip wget yarn yq yum zip`.split(/\s+/);

// The options of `docker run` and `docker pull` that take no value.
const SWITCHES =
  /^(-[ditPqa]+|--(rm|detach|interactive|tty|privileged|init|read-only|publish-all|quiet|no-healthcheck)|-.*=.*)$/;

// The patterns here take far longer on a long line, which is data and not a command.
const MAX_LINE_CHARACTERS = 2000;

/** Without comments and blank lines. */
const searchable = (code: string): string =>
  code
    .split('\n')
    .map((line) => line.trim().slice(0, MAX_LINE_CHARACTERS))
    .filter((line) => line !== '' && !line.startsWith('#'))
    .join('\n');

function imagesRunBy(command: string): string[] {
  const starts = command.matchAll(/\bdocker +(?:container +|image +)?(?:run|create|pull) +([^\n;&|]*)/g);
  return [...starts].flatMap(([, rest = '']) => {
    const words = [...(rest.match(/(?:"[^"]*"|'[^']*'|\$\([^)]*\)|\S)+/g) ?? [])];
    while (words[0]?.startsWith('-')) words.splice(0, SWITCHES.test(words[0]) ? 1 : 2);
    return words[0] ?? [];
  });
}

function imagesIn(commands: string, files: string): string[] {
  const made = [...commands.matchAll(/(?:\bbuild\b.*?(?:-t|--tag)[= ]+|\b(?:tag|commit) +\S+ +)([^\s:]+)/g)];
  const stages = [...files.matchAll(/^\s*FROM .* AS +(\S+)/gim)];
  const own = ['scratch', ...[...made, ...stages].map(([, name]) => name)];
  const named = [...files.matchAll(/^\s*(?:FROM|image:) +(?:--\S+ +)*["']?([^\s"']+)/gm)].map(([, name = '']) => name);
  return [...imagesRunBy(commands), ...named]
    .map((image) => image.replace(/^(docker\.io\/)?(library\/)?/, ''))
    .filter((image) => /^[a-z\d][\w./:@-]+$/.test(image) && !own.includes(image.replace(/:[^/]*$/, '')))
    .filter((image) => !/^(localhost|127\.0\.0\.1)[:/]/.test(image));
}

/**
 * Warns of what a scenario's commands need and a sandbox lacks, as far as their text shows it. Returns the heavy
 * course images that it uses.
 */
export function reportNeeds(scripts: string[], otherCode: string[], warn: Warn): string[] {
  const commands = searchable(scripts.join('\n').replace(/\\\n/g, ' '));
  const words = [...commands.matchAll(/(?:^|[;&|(`]|\b(?:sudo|then|do|time|if|until|while) )\s*([\w.-]+)(?=\s|$)/gm)];
  const installed = [...commands.matchAll(/\bapt(?:-get)?\b.* install (.*)/g)].flatMap(([, rest = '']) =>
    rest.split(' '),
  );
  const tools = words
    .map(([, word = '']) => word)
    .filter((word) => ABSENT_TOOLS.includes(word) && !installed.includes(word));
  if (tools.length > 0)
    warn(`it uses ${listed(tools.sort())}, which a sandbox does not have. Install what it needs in setup.sh`);

  const services = [
    ...commands.matchAll(/\bsystemctl +(?:--\S+ +)*(?:start|restart|enable|stop) +(?:--\S+ +)*([\w@-]+)/g),
  ]
    .map(([, name = '']) => name)
    .filter((name) => name !== 'docker');
  if (services.length > 0)
    warn(`it manages ${listed(services)} with systemctl, which in a sandbox manages only Docker`);
  if (installed.length > 0) warn("it installs packages, which come from Debian's and need a server with internet");

  const fetched = commands.matchAll(/\b(?:curl|wget|git +clone)\b[^\n;|]*?\bhttps?:\/\/([a-z][\w-]*(?:\.[\w-]+)+)/g);
  const sites = [...fetched].map(([, host = '']) => host);
  if (sites.length > 0) warn(`it fetches from ${listed(sites)}, which sandboxes reach only with \`--network open\``);

  const heavy = new Set<string>();
  const foreign = imagesIn(commands, [commands, ...otherCode.map(searchable)].join('\n')).filter((image) => {
    const [name, tag = 'latest'] = image.split(':');
    const ours = COURSE_IMAGES.find((other) => other.name === name);
    if (!ours || !['latest', ours.sandboxTag, ...(ours.tags ?? [])].includes(tag)) return true;
    if (ours.tier === 'heavy') heavy.add(ours.name);
    return false;
  });
  if (foreign.length > 0)
    warn(`it uses images that Slipway does not have, and that need a server with internet: ${listed(foreign.sort())}`);
  return [...heavy].sort();
}
