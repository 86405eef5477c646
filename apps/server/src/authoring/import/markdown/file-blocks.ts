import { posix } from 'node:path';
import { decodeHTML } from 'entities';
import type { Code } from 'mdast';
import { shellWord } from '../../../common/text/shell-word.ts';
import { actionWord } from '../../../course/lessons/markdown/actions.ts';
import type { Scenario, Warn } from '../scenario.ts';
import { inEditor } from './markers.ts';

function attributesIn(tag: string): Map<string, string> {
  const pairs = tag.matchAll(/([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/g);
  return new Map(
    [...pairs].map(([, name = '', double, single, bare]) => [
      name.toLowerCase(),
      decodeHTML(double ?? single ?? bare ?? ''),
    ]),
  );
}

function languageOf(path: string): string {
  const name = posix.basename(path).toLowerCase();
  return name.startsWith('dockerfile') ? 'dockerfile' : (/\.([a-z]+)$/.exec(name)?.[1] ?? 'text');
}

/** A `<pre>` as a code block. Katacoda's `<pre class="file">` puts its text in a file. */
export function preBlock(tag: string, inner: string, scenario: Scenario, warn: Warn): Code {
  const unwrapped = /^\s*<code[^>]*>([^]*)<\/code>\s*$/i.exec(inner)?.[1] ?? inner;
  // Only entities that end properly, or a URL's `&copy=1` would change.
  const value = unwrapped
    .replace(/&#?\w+;/g, (entity) => decodeHTML(entity))
    .replace(/^[ \t]*\n/, '')
    .trimEnd();
  const attributes = attributesIn(tag);
  const [name, target, marker] = ['filename', 'target', 'marker'].map((key) => attributes.get(`data-${key}`));
  const shown: Code = {
    type: 'code',
    lang: languageOf(name ?? '').replace(/^(output|keys|stage|check)$/, 'text'),
    value,
  };
  if (!name || !target || target === 'clipboard') return shown;

  const words = new Map([
    ['replace', []],
    ['append', ['append']],
    ['prepend', ['prepend']],
    ['insert', marker ? [actionWord('replace', marker)] : ['append']],
  ]).get(target);
  const path = inEditor(name, scenario);
  if (words && path !== undefined) return { ...shown, meta: [actionWord('file', path), ...words].join(' ') };
  if (target === 'replace' || target === 'append') {
    const file = posix.resolve(scenario.editorFolder, name);
    const command = `mkdir -p ${shellWord(posix.dirname(file))}\ncat ${target === 'append' ? '>>' : '>'}${shellWord(file)}`;
    return { type: 'code', lang: 'bash', meta: 'run', value: `${command} <<'END_OF_FILE'\n${value}\nEND_OF_FILE` };
  }
  warn(`the \`${target}\` into \`${name}\` cannot be done by a button, so its block can only be copied`);
  return shown;
}
