import { StreamLanguage } from '@codemirror/language';
import type { Extension } from '@codemirror/state';

/** Each grammar is fetched when a file first needs it. */
const LANGUAGES: { name: string; pattern: RegExp; load: () => Promise<Extension> }[] = [
  { name: 'YAML', pattern: /\.ya?ml$/i, load: async () => (await import('@codemirror/lang-yaml')).yaml() },
  { name: 'Python', pattern: /\.py$/i, load: async () => (await import('@codemirror/lang-python')).python() },
  {
    name: 'JavaScript',
    pattern: /\.([cm]?js|json)$/i,
    load: async () => (await import('@codemirror/lang-javascript')).javascript(),
  },
  { name: 'Go', pattern: /\.go$/i, load: async () => (await import('@codemirror/lang-go')).go() },
  {
    name: 'Shell',
    pattern: /\.(sh|bash|env)$/i,
    load: async () => StreamLanguage.define((await import('@codemirror/legacy-modes/mode/shell')).shell),
  },
  {
    name: 'Dockerfile',
    pattern: /(^|[/.])(Docker|Container)file(\.[\w-]+)?$/i,
    load: async () => StreamLanguage.define((await import('@codemirror/legacy-modes/mode/dockerfile')).dockerFile),
  },
];

/** By the file's name, or else by a shell script's first line. */
export function languageOf(path: string, text: string): (typeof LANGUAGES)[number] | undefined {
  return (
    LANGUAGES.find(({ pattern }) => pattern.test(path)) ??
    LANGUAGES.find(({ name }) => name === 'Shell' && /^#!.*sh\b/.test(text))
  );
}
