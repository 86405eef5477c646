import { readFence } from './fences.ts';

/** A piece of code in the source's Markdown. */
export interface Snippet {
  code: string;
  /** The words of its marker, if that makes it a command to run. */
  runs: string | undefined;
}

const INLINE = /`([^`]{1,2000})`(?: ?\{\{([^}]{0,100})\}\})?|<code>(.{1,2000}?)<\/code>/g;

const snippet = (code: string, marker = ''): Snippet => ({ code, runs: /^\s*exe/.test(marker) ? marker : undefined });

/** A quick look at a page's code, for what must be known before the page is converted. */
export function snippetsIn(markdown: string): Snippet[] {
  const lines = markdown.split('\n');
  const snippets: Snippet[] = [];
  for (let at = 0; at < lines.length;) {
    const fence = readFence(lines, at);
    if (fence) snippets.push(snippet(fence.value, fence.marker));
    else
      for (const [, code, marker, html] of (lines[at] ?? '').matchAll(INLINE))
        snippets.push(snippet(code ?? html ?? '', marker));
    at = fence?.end ?? at + 1;
  }
  return snippets;
}
