import { Parser } from 'htmlparser2';

/** One file of a project in a Python package index. */
export interface ProjectFile {
  name: string;
  url: string;
  sha256?: string;
  requiresPython?: string;
  /** If this is set, pip takes the file only for an exact version, and shows the text when it does. */
  yanked?: string;
}

/** These need no escaping in a link, and cannot name a folder. */
export const FILE_NAME = String.raw`[A-Za-z0-9][\w.+!-]*`;

export const normalProjectName = (name: string): string => name.toLowerCase().replace(/[-_.]+/g, '-');

export function parseProjectPage(html: string, pageUrl: string): ProjectFile[] {
  const isFileName = new RegExp(`^${FILE_NAME}$`);
  const files: ProjectFile[] = [];
  const onopentag = (tag: string, attributes: Record<string, string | undefined>): void => {
    if (tag !== 'a' || !attributes.href || !URL.canParse(attributes.href, pageUrl)) return;
    const url = new URL(attributes.href, pageUrl);
    const name = (url.pathname.split('/').pop() ?? '').replace(/%2B/gi, '+').replace(/%21/g, '!');
    const sha256 = /^#sha256=([0-9a-f]{64})$/.exec(url.hash)?.[1];
    url.hash = '';
    if (!isFileName.test(name)) return;
    const [requiresPython, yanked] = [attributes['data-requires-python'], attributes['data-yanked']];
    files.push({ name, url: url.href, sha256, requiresPython, yanked });
  };
  new Parser({ onopentag }).end(html);
  return files;
}

export function renderProjectPage(files: ProjectFile[]): string {
  const attribute = (name: string, value: string | undefined): string =>
    value === undefined ? '' : ` ${name}="${value.replace(/[&<>"]/g, (sign) => `&#${String(sign.charCodeAt(0))};`)}"`;
  const links = files.map(({ name, url, sha256, requiresPython, yanked }) => {
    const href = attribute('href', sha256 ? `${url}#sha256=${sha256}` : url);
    return `<a${href}${attribute('data-requires-python', requiresPython)}${attribute('data-yanked', yanked)}>${name}</a><br>`;
  });
  return ['<!DOCTYPE html>', '<html><body>', ...links, '</body></html>\n'].join('\n');
}

/** The numbers that a file's version begins with, such as [3, 1] for Flask-3.1rc1.tar.gz. */
export function releaseOf(fileName: string): number[] {
  const numbers = /-(\d+(?:\.\d+)*)/.exec(fileName)?.[1] ?? '';
  return numbers.split('.').map(Number);
}

export function compareReleases(a: number[], b: number[]): number {
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const difference = (a[index] ?? 0) - (b[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}
