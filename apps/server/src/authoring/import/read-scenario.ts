import { basename, join } from 'node:path';
import { messageOf, SlipwayError } from '../../common/errors.ts';
import { MB, sizeText } from '../../common/text/sizes.ts';
import { isSecondHost, readBackend } from './backend.ts';
import type { Found } from './discover.ts';
import { indexSchema, unusedSettings, type Index, type IndexPage } from './index-schema.ts';
import { linksToOtherHost, withMachineAddresses, withoutPlaceholders } from './placeholders.ts';
import { readData } from './read-data.ts';
import { HOME, inSandbox, listed, type Page, type Scenario, type Text, type Warn } from './scenario.ts';
import { findSolution } from './solution/choose.ts';
import type { Source } from './source.ts';

// An index can name one file many times, and every scenario is read before any is converted.
const MAX_TEXTS_BYTES = 8 * MB;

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

  const { machines, obstacle } = readBackend(index, pages, warn);
  const everything = JSON.stringify(pages);
  if (!machines && linksToOtherHost(everything))
    warn('it gives the address of a second host that it never uses, so that address now leads to its one machine');
  const unused = unusedSettings(index);
  if (unused.length > 0) warn(`these settings mean nothing here: ${listed(unused)}`);

  const isKatacoda =
    Boolean(environment ?? index.time ?? index.type) ||
    written.some(([, page]) => page.code ?? page.courseData) ||
    everything.includes('{{execute');
  const path = await findSolution(source, folder);
  const solution = await script(path, 'solution');
  return {
    platform: isKatacoda ? 'Katacoda' : 'Killercoda',
    folder,
    title: found.title ?? index.title ?? basename(folder),
    summary: withoutPlaceholders(found.description ?? index.description ?? ''),
    minutes: minutesIn(index.time),
    pages: machines ? pages.map((page) => onMachines(page, machines)) : pages,
    assets: Object.entries(details?.assets ?? {}).flatMap(([host, rules]) =>
      rules.map(({ file, target = '~', chmod }) => ({
        file,
        target: inSandbox(target),
        chmod,
        machine: isSecondHost(host) ? machines?.[1] : undefined,
      })),
    ),
    // The editor's folder is saved for the next sandbox, which the whole system must not be.
    editorFolder: inSandbox(environment?.uieditorpath ?? '~').replace(/^\/$/, HOME),
    credits: written.flatMap(([, { credits }]) => credits ?? []),
    solution:
      path && solution ? { path, script: machines ? withMachineAddresses(solution, machines) : solution } : undefined,
    machines,
    obstacle,
  };
}

function onMachines(page: Page, machines: string[]): Page {
  const inScript = (script: string | undefined): string | undefined => script && withMachineAddresses(script, machines);
  const inText = ({ file, markdown }: Text): Text => ({ file, markdown: withMachineAddresses(markdown, machines) });
  return {
    ...page,
    text: inText(page.text),
    hint: page.hint && inText(page.hint),
    answer: page.answer && inText(page.answer),
    background: inScript(page.background),
    foreground: inScript(page.foreground),
    verify: inScript(page.verify),
    hintScript: inScript(page.hintScript),
  };
}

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
  const commands = (environment?.terminals ?? []).flatMap(({ command, target }, index) =>
    command ? `\`\` ${command} \`\`{{execute ${isSecondHost(target) ? 'HOST2' : `T${String(index + 2)}`}}}` : [],
  );
  const items = [...new Set([...files.map((file) => `\`${file}\`{{open}}`), ...links, ...commands])];
  return items.length > 0 ? `Keep these at hand:\n\n${items.map((item) => `- ${item}\n`).join('')}` : '';
}
