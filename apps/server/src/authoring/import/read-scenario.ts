import { basename, join, posix } from 'node:path';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { MB, sizeText } from '../../common/text/sizes.ts';
import type { Found } from './discover.ts';
import { indexSchema, unusedSettings, type Index, type IndexPage } from './index-schema.ts';
import { namesOtherHost, withoutPlaceholders } from './placeholders.ts';
import { readData } from './read-data.ts';
import { HOME, listed, type Page, type Scenario, type Text, type Warn } from './scenario.ts';
import type { Source } from './source.ts';

const KUBERNETES = /kube|k8s|k3s|openshift|okd/i;
const PLAIN_MACHINE = /^(ubuntu|debian|bash|git|docker)(?!-swarm)/i;
const OTHER_HOST = /^(host0?[2-9]|node0?\d)/i;
// An index can name one file many times, and every scenario is read before any is converted.
const MAX_TEXTS_BYTES = 8 * MB;
const SEVERAL_HOSTS = 'it needs several hosts, and a sandbox is one';

/** Reads a Killercoda or Katacoda scenario. A file that cannot be read costs only what was in it. */
export async function readScenario(source: Source, found: Found, warn: Warn): Promise<Scenario> {
  const index = await readData(source, found.file, indexSchema);
  const { details, backend, environment } = index;
  if (!details && !backend)
    throw new SlipwayError(`${basename(found.file)} has no \`details\` or \`backend\`, so it is not a scenario`);
  const folder = found.path;
  let total = 0;

  async function read(name: string | undefined, role: string): Promise<Text | undefined> {
    if (name === undefined) return undefined;
    const file = join(folder, name);
    let markdown: string;
    try {
      markdown = await source.text(file);
    } catch (error) {
      warn(`the ${role} \`${name}\` ${messageOf(error)}, and is left out`);
      return undefined;
    }
    if ((total += markdown.length) > MAX_TEXTS_BYTES)
      throw new SlipwayError(`with \`${name}\`, its texts and scripts are larger than ${sizeText(MAX_TEXTS_BYTES)}`);
    return { file, markdown };
  }
  const script = async (name: string | undefined, role: string): Promise<string | undefined> =>
    (await read(name, `${role} script`))?.markdown;

  async function readPage(role: Page['role'], page: IndexPage): Promise<Page> {
    const hintIsText = /\.(md|markdown|txt)$/i.test(page.hint ?? '');
    return {
      role,
      title: page.title && withoutPlaceholders(page.title),
      text: (await read(page.text, 'text')) ?? { file: found.file, markdown: '' },
      background: await script(page.background ?? page.courseData, 'background'),
      foreground: await script(page.foreground ?? page.code, 'foreground'),
      verify: await script(page.verify, 'verify'),
      hint: hintIsText ? await read(page.hint, 'hint') : undefined,
      hintScript: hintIsText ? undefined : await script(page.hint, 'hint'),
      answer: await read(page.answer, 'answer'),
    };
  }

  const written = [
    ...(details?.intro ? [['intro', details.intro] as const] : []),
    ...(details?.steps ?? []).map((step) => ['step', step] as const),
    ...(details?.finish ? [['finish', details.finish] as const] : []),
  ];
  const pages: Page[] = [];
  for (const [role, page] of written) pages.push(await readPage(role, page));
  const tabs = tabsAsText(index);
  if (tabs) pages.splice(details?.intro ? 1 : 0, 0, { role: 'intro', text: { file: found.file, markdown: tabs } });

  const everything = JSON.stringify(pages);
  const image = backend?.imageid ?? 'ubuntu';
  const hosts = [...Object.keys(details?.assets ?? {}), ...(environment?.terminals ?? []).map(({ target }) => target)];
  const several = /swarm|\d-?nodes/i.test(image) || hosts.some((host) => OTHER_HOST.test(host ?? ''));
  if (!PLAIN_MACHINE.test(image) && !KUBERNETES.test(image) && !several)
    warn(`it was written for the image \`${image}\`. A sandbox is Debian with Docker, and lacks that image's tools`);
  const unused = unusedSettings(index);
  if (unused.length > 0) warn(`these settings mean nothing here: ${listed(unused)}`);

  const isKatacoda =
    Boolean(environment ?? index.time ?? index.type) ||
    written.some(([, page]) => page.code ?? page.courseData) ||
    everything.includes('{{execute');
  const solution = (await source.kindOf(join(folder, 'solution.sh'))) && (await script('solution.sh', 'solution'));
  return {
    platform: isKatacoda ? 'Katacoda' : 'Killercoda',
    folder,
    title: found.title ?? index.title ?? basename(folder),
    summary: withoutPlaceholders(found.description ?? index.description ?? ''),
    minutes: minutesIn(index.time),
    pages,
    assets: Object.values(details?.assets ?? {})
      .flat()
      .map(({ file, target = '~', chmod }) => ({ file, target: inSandbox(target), chmod })),
    // The editor's folder is saved for the next sandbox, which the whole system must not be.
    editorFolder: inSandbox(environment?.uieditorpath ?? '~').replace(/^\/$/, HOME),
    credits: written.flatMap(([, { credits }]) => credits ?? []),
    solution,
    obstacle: KUBERNETES.test(image)
      ? `it needs Kubernetes (\`${image}\`)`
      : several || namesOtherHost(everything)
        ? SEVERAL_HOSTS
        : undefined,
  };
}

const inSandbox = (path: string): string => posix.resolve(HOME, path.replace(/^(~|\$HOME)(?=\/|$)/, '.'));

function minutesIn(time = ''): number | undefined {
  const amount = Number(/\d+(\.\d+)?/.exec(time)?.[0]) * (/\d\s*h/i.test(time) ? 60 : 1);
  return amount >= 1 && amount < 10_000 ? Math.round(amount) : undefined;
}

/** What Katacoda opened beside the text, as a list in its own Markdown. */
function tabsAsText({ files, environment, backend }: Index): string {
  const ports = [...(environment?.dashboards ?? []), ...(backend?.port ? [{ port: backend.port }] : [])];
  const links = ports.flatMap((tab: { name?: string; href?: string; port?: number }) => {
    const url = tab.href ?? (tab.port && `http://localhost:${String(tab.port)}/`);
    return url ? `[${tab.name ?? `Port ${String(tab.port ?? '')}`}](${url})` : [];
  });
  const commands = (environment?.terminals ?? []).flatMap(({ command }, index) =>
    command ? `\`\` ${command} \`\`{{execute T${String(index + 2)}}}` : [],
  );
  const items = [...new Set([...files.map((file) => `\`${file}\`{{open}}`), ...links, ...commands])];
  return items.length > 0 ? `Keep these at hand:\n\n${items.map((item) => `- ${item}\n`).join('')}` : '';
}
