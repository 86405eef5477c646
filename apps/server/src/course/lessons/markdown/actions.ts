import type { Link } from 'mdast';
import { actionOptionsSchema, type ActionOptions } from '#protocol/action';

/** What the words after a code block's language ask for. An action link has them as its title. */
export interface ActionWords {
  run: boolean;
  fails: boolean;
  file: string | undefined;
  options: ActionOptions;
  /** Words that mean nothing here. */
  unknown: string[];
}

export const ACTION_WORDS = [
  'run',
  'fails',
  'file',
  'append',
  'prepend',
  'replace',
  'interrupt',
  'terminal',
  'machine',
  'no-enter',
];
export const LINK_ACTIONS = ['run', 'copy', 'press', 'open', 'ports'];
export const ACTION_SCHEME = 'action:';

/** A value with a space or a quote in it goes between double quotes, and doubles those inside. */
export const actionWord = (name: string, value: string): string =>
  `${name}=${/[\s"]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value}`;

export function readActionWords(text: string | null | undefined): ActionWords {
  const words = new Map<string, string>();
  for (const [, name = '', quoted, bare] of (text ?? '').matchAll(/([^\s=]+)(?:="((?:[^"]|"")*)"|=(\S*))?/g))
    words.set(name, quoted?.replaceAll('""', '"') ?? bare ?? '');
  const terminal = actionOptionsSchema.shape.terminal.safeParse(Number(words.get('terminal'))).data;
  const machine = actionOptionsSchema.shape.machine.safeParse(words.get('machine')).data;
  const unknown = [...words.keys()].filter((word) => !ACTION_WORDS.includes(word));
  if (words.has('terminal') && terminal === undefined) unknown.push(`terminal=${words.get('terminal') ?? ''}`);
  if (words.has('machine') && machine === undefined) unknown.push(`machine=${words.get('machine') ?? ''}`);
  return {
    run: words.has('run'),
    fails: words.has('fails'),
    file: words.get('file') === '' ? undefined : words.get('file'),
    options: {
      machine,
      terminal,
      interrupt: words.has('interrupt') || undefined,
      noEnter: words.has('no-enter') || undefined,
      edit: actionOptionsSchema.shape.edit.unwrap().options.find((edit) => words.has(edit)),
      marker: words.get('replace'),
    },
    unknown,
  };
}

/** The `run` of a link to `action:run`. */
export const actionOf = ({ url }: Link): string | undefined =>
  url.startsWith(ACTION_SCHEME) ? url.slice(ACTION_SCHEME.length) : undefined;
