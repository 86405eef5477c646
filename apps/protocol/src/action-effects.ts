import type { ActionOptions } from './action.ts';

// What a lesson's buttons do, for the page and for `lessons test` alike.

/** A file after a block has been saved into it, or undefined if it lacks the text to be replaced. */
export function edited(before: string, block: string, { edit, marker = '' }: ActionOptions): string | undefined {
  if (edit === 'replace') return before.includes(marker) ? before.replace(marker, () => block) : undefined;
  if (edit === 'prepend') return `${block}\n${before}`;
  if (edit === 'append') return `${before}${before === '' || before.endsWith('\n') ? '' : '\n'}${block}\n`;
  return `${block}\n`;
}

const NAMED_KEYS = new Map([
  ['Esc', '\x1b'],
  ['Enter', '\r'],
  ['Tab', '\t'],
]);

/** What keys such as "Ctrl-P Ctrl-Q" or "Esc" send, or undefined if one is unknown. */
export function pressed(keys: string): string | undefined {
  const sent = keys
    .split(' ')
    .map((key) => (/^Ctrl-[A-Z]$/.test(key) ? String.fromCharCode(key.charCodeAt(5) % 32) : NAMED_KEYS.get(key)));
  return sent.includes(undefined) ? undefined : sent.join('');
}
