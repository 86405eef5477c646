import type { Call } from '../../course/grading/mistakes/syntax/call.ts';

/** Tools that other platforms' machines had, by the Debian packages that give them. */
const TOOLS_BY_PACKAGES = {
  'podman aardvark-dns': 'podman',
  'build-essential': 'gcc g++ cc',
  'default-jdk-headless': 'java javac',
  'golang-go': 'go',
  'python3-pip': 'pip pip3',
  gnupg: 'gpg',
  nodejs: 'node',
  npm: 'npm npx',
  ...Object.fromEntries(
    'figlet htop rsync ruby strace stress tcpdump telnet tmux'.split(' ').map((name) => [name, name]),
  ),
};

const PACKAGES = new Map(
  Object.entries(TOOLS_BY_PACKAGES).flatMap(([packages, tools]) =>
    tools.split(' ').map((tool) => [tool, packages.split(' ')] as const),
  ),
);

/** Tools that scenarios use and a sandbox has not, and that the importer does not install. */
export const ABSENT_TOOLS =
  `ansible apk aws az buildah bundle cargo crictl dnf docker-machine dotnet gcloud gradle helm k3d k3s kind kotlinc
  kubeadm kubectl minikube mvn mysql nerdctl php psql Rscript rustc skopeo snap solver terraform yarn yq yum`.split(
    /\s+/,
  );

/** A tool that setup.sh installs, unless the sandbox has it. */
export interface Tool {
  name: string;
  packages: string[];
}

/** The packages that these commands install with apt. */
export const aptPackagesIn = (calls: Call[]): string[] =>
  calls
    .filter(({ program, operands }) => /^apt(-get)?$/.test(program) && operands[0]?.text === 'install')
    .flatMap(({ operands }) => operands.slice(1).map(({ text }) => text.replace(/=.*/, '')))
    .filter((name) => /^[a-z\d][a-z\d+.-]+$/.test(name));

/** The tools that these commands use before they install them, if they ever do. */
export function toolsTakenForGranted(calls: Call[]): { installable: Tool[]; absent: string[] } {
  const installed = new Set<string>();
  const used = new Set<string>();
  for (const call of calls) {
    for (const name of aptPackagesIn([call])) installed.add(name);
    const [own = call.program] = PACKAGES.get(call.program) ?? [];
    if (!installed.has(own) && !installed.has(call.program)) used.add(call.program);
  }
  const names = [...used].sort();
  return {
    installable: names.flatMap((name) => {
      const packages = PACKAGES.get(name);
      return packages ? { name, packages } : [];
    }),
    absent: names.filter((name) => ABSENT_TOOLS.includes(name)),
  };
}
