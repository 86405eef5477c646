import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { visit } from 'unist-util-visit';
import { expect, test } from 'vitest';
import { flagOf, settingNames } from './common/settings/schema.ts';
import { checkKindNames } from './course/grading/checks-file.ts';
import { anchorsIn, parseMarkdown } from './course/lessons/markdown/parse.ts';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const SERVER = 'apps/server/src';
const PAGES = [
  ...['README.md', 'CONTRIBUTING.md', 'SECURITY.md'],
  ...readdirSync(join(ROOT, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const read = (page: string) => readFileSync(join(ROOT, page), 'utf8');
const exists = (path: string) => existsSync(join(ROOT, path));
const firstColumn = (text: string) => [...text.matchAll(/^\| `([^`]+)`/gm)].map(([, cell]) => cell);

test('the docs have a row for every setting and every kind of check', () => {
  expect(firstColumn(read('docs/operator/commands.md'))).toEqual(expect.arrayContaining(settingNames.map(flagOf)));
  expect(firstColumn(read('docs/author/checks.md'))).toEqual(expect.arrayContaining(checkKindNames));
});

test.each(PAGES)('every link and every source path in %s leads somewhere', (page) => {
  const broken = [];
  visit(parseMarkdown(read(page)), (node) => {
    if (node.type === 'inlineCode' && /^(apps|test)\/[\w./-]+$/.test(node.value) && !exists(node.value))
      broken.push(node.value);
    if ((node.type !== 'link' && node.type !== 'image') || /^\w+:/.test(node.url)) return;
    const [path, anchor] = node.url.split('#');
    const target = path ? join(dirname(page), path) : page;
    if (!exists(target) || (anchor && !anchorsIn(parseMarkdown(read(target))).includes(anchor))) broken.push(node.url);
  });
  expect(broken).toEqual([]);
});

test("the architecture page has a row for each of the server's folders, and for no other", () => {
  const rows = firstColumn(/### The server$(.*?)^#/ms.exec(read('docs/architecture.md'))![1]);
  const folders = (path: string) =>
    readdirSync(join(ROOT, SERVER, path), { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => join(path, name));
  expect(rows).toEqual(
    expect.arrayContaining(folders('').flatMap((top) => (folders(top).length ? folders(top) : top))),
  );
  expect(rows.filter((row) => !exists(join(SERVER, row)))).toEqual([]);
});
