import { optionsNamed, readDocker, type Call } from '../../course/grading/mistakes/syntax/call.ts';
import { readReference } from '../material/reference.ts';

const SERVICE_SWITCH = /^(-[dqt]|--(detach|quiet|tty|init|read-only|with-registry-auth|no-.*))$/;
const FROM = /^[ \t]*FROM +(?:--\S+ +)*(\S+)(?: +[Aa][Ss] +(\S+))?/gm;
// SQL has `FROM` too.
const OTHER_INSTRUCTION = /^[ \t]*(ADD|CMD|COPY|ENTRYPOINT|ENV|EXPOSE|LABEL|RUN|USER|WORKDIR) /m;

function dockerCallsIn(calls: Call[]): Call[] {
  return calls
    .filter(({ program }) => program === 'docker' || program === 'podman')
    .map((call) => {
      const read = readDocker(call.words);
      const isService = read.action === 'service create';
      return { ...call, ...(isService ? readDocker(call.words, (_action, name) => !SERVICE_SWITCH.test(name)) : read) };
    });
}

/** Each `image:` of a Compose file, and whether its service builds that image. */
function serviceImagesIn(text: string): { image: string; isBuilt: boolean }[] {
  const found: { image: string; isBuilt: boolean }[] = [];
  const mappings: { indent: number; image: string; isBuilt: boolean }[] = [];
  for (const [, { length: indent } = '', key, value = ''] of text.matchAll(/^( *)([\w.-]+): *["']?([^\s"']*)/gm)) {
    while ((mappings.at(-1)?.indent ?? -1) > indent) mappings.pop();
    let mapping = mappings.at(-1);
    if (mapping?.indent !== indent) mappings.push((mapping = { indent, image: '', isBuilt: false }));
    if (key === 'build') mapping.isBuilt = true;
    if (key === 'image') found.push(Object.assign(mapping, { image: value }));
  }
  return found;
}

/** The images that commands and files use, and those that they make. A file may be inside a command. */
export function imagesIn(calls: Call[], texts: string[]): { used: string[]; made: string[] } {
  const [used, made] = [[] as string[], ['scratch']];
  for (const call of dockerCallsIn(calls)) {
    const [first = '', second = ''] = call.operands.map(({ text }) => text);
    if (/^(run|create|pull|service create)$/.test(call.action)) used.push(first);
    if (/^(tag|commit|import)$/.test(call.action)) made.push(second);
    if (call.action === 'build') made.push(...optionsNamed(call, '-t', '--tag').map(({ value }) => value ?? ''));
  }
  for (const text of texts) {
    for (const [, image = '', stage = ''] of OTHER_INSTRUCTION.test(text) ? text.matchAll(FROM) : []) {
      used.push(image);
      made.push(stage);
    }
    for (const { image, isBuilt } of serviceImagesIn(text)) (isBuilt ? made : used).push(image);
  }
  return { used, made };
}

/** Those that come from a registry outside the sandbox, each once, as `docker images` would name them. */
export function pulledImages(used: string[], made: string[]): string[] {
  const own = new Set(made.map((image) => readReference(image)?.name));
  const names = used.flatMap((image) => {
    const reference = readReference(image);
    if (!reference || reference.local || own.has(reference.name) || /^[\da-f]{12,}$/.test(image)) return [];
    return reference.text.replace(/:latest$/, '');
  });
  return [...new Set(names)].sort();
}
