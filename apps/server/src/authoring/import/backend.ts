import type { Index } from './index-schema.ts';
import { snippetsIn, type Snippet } from './markdown/snippets.ts';
import { scriptsOf, textsOf, type Page, type Scenario, type Warn } from './scenario.ts';

const KUBERNETES = /kube|k8s|k3s|openshift|okd/i;
const PLAIN_MACHINE = /^(ubuntu|debian|bash|git|docker|kubernetes|minikube)/i;
const TWO_HOSTS = /swarm|2-?nodes|kubernetes(?!.*1-?node)/i;
const SECOND_HOST = /^(host0?2|node0?1)$/i;

const KUBERNETES_COMMAND =
  /(?<![\w.-])(?:(?:kubectl|kubeadm|kustomize|helm|minikube|crictl|etcdctl|istioctl|oc|launch\.sh)(?=\s|$)|k +(?:get|create|apply|describe|run|delete)\b)/m;
const DOCKER_COMMAND = /(?<![\w.-])(docker|podman)[ -]\w/;

export const isSecondHost = (name: string | undefined): boolean => SECOND_HOST.test(name ?? '');

const withoutComments = (script: string): string => script.replace(/^[ \t]*#.*/gm, '');

/** Authors also choose a cluster for its memory or its second host, and then never use Kubernetes. */
function usesKubernetes(title: string, scripts: string[], snippets: Snippet[]): boolean {
  const shown = snippets.filter(({ code }) => KUBERNETES_COMMAND.test(code));
  if (scripts.some((script) => KUBERNETES_COMMAND.test(script)) || shown.some(({ runs }) => runs)) return true;
  if (snippets.filter(({ code }) => DOCKER_COMMAND.test(code)).length > shown.length) return false;
  // With no code at all, it is a playground, and the cluster is what it offers.
  return shown.length > 0 || KUBERNETES.test(title) || snippets.length + scripts.length === 0;
}

/** What a scenario really needs of the machines that it was written for. */
export function readBackend(
  { title = '', backend, details, environment }: Index,
  pages: Page[],
  warn: Warn,
): Pick<Scenario, 'machines' | 'obstacle'> {
  const image = backend?.imageid ?? 'ubuntu';
  const scripts = pages.flatMap(scriptsOf).map(withoutComments);
  const texts = pages.flatMap(textsOf).map(({ markdown }) => markdown);
  const snippets = texts.flatMap(snippetsIn);

  // A vendor's own cluster has that vendor's product in it.
  const isCluster = KUBERNETES.test(image);
  const needsCluster = isCluster && (!PLAIN_MACHINE.test(image) || usesKubernetes(title, scripts, snippets));
  if (isCluster && !needsCluster)
    warn(`it was written for \`${image}\`, but none of its scripts or buttons uses Kubernetes, which a sandbox lacks`);
  if (!PLAIN_MACHINE.test(image))
    warn(`it was written for the image \`${image}\`. A sandbox is Debian with Docker, and may lack that image's tools`);

  const targets = [
    ...Object.keys(details?.assets ?? {}),
    ...(environment?.terminals ?? []).map(({ target }) => target),
  ];
  const worksThere = targets.some(isSecondHost) || snippets.some(({ runs }) => /\bHOST2\b/i.test(runs ?? ''));
  const speaksOfIt = (text: string): boolean => /HOST2_|\b(node01|host02|172\.30\.2\.2)\b/.test(text);
  const hadTwo = TWO_HOSTS.test(image);
  const several = worksThere || (hadTwo && (/swarm/i.test(image) || [...texts, ...scripts].some(speaksOfIt)));
  return {
    machines: several ? (isCluster ? ['controlplane', 'node01'] : ['host01', 'host02']) : undefined,
    obstacle: needsCluster ? `it needs Kubernetes (\`${image}\`)` : undefined,
  };
}
