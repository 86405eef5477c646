import { basename, dirname, extname, join } from 'node:path';
import type { Image, Link, Parents, PhrasingContent, Root } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { messageOf } from '../../../common/errors.ts';
import { MB, sizeText } from '../../../common/text/sizes.ts';
import { anchorsIn, decodedUrl, parseMarkdown } from '../../../course/lessons/markdown/parse.ts';
import { PICTURE_TYPES } from '../../../course/lessons/page.ts';
import type { SourceFile } from '../../../runtime/images/sources.ts';
import { PORT_CHOOSER, withoutPlaceholders } from '../placeholders.ts';
import type { Warn } from '../scenario.ts';
import type { Source } from '../source.ts';

export interface LinkContext {
  source: Source;
  warn: Warn;
  /** The lesson's images/ folder so far. */
  pictures: SourceFile[];
  /** The id of the lesson that an address in the source stands for. */
  lessonAt: (url: string, from: string) => string | undefined;
}

// They are held in the server's memory, beside the lesson's files.
const MAX_PICTURES_BYTES = 100 * MB;
const REMOTE = /^(https?:)?\/\//i;

function replace(parent: Parents, node: PhrasingContent, instead: PhrasingContent[]): void {
  const children = parent.children as PhrasingContent[];
  children.splice(children.indexOf(node), 1, ...instead);
}

/** Copies a picture into the lesson, and gives its new address. */
async function copyPicture(url: string, from: string, { source, pictures }: LinkContext): Promise<string> {
  const path = decodedUrl(url.replace(/[?#].*/, ''));
  const type = extname(path).toLowerCase();
  if (!Object.hasOwn(PICTURE_TYPES, type)) throw new Error('is not of a kind that a page shows');
  // Katacoda served a scenario's assets at /USER/scenarios/NAME/assets/.
  const places = path.startsWith('/')
    ? [join(source.folder, path), join(dirname(from), path.replace(/^.*(?=\/assets\/)/, ''))]
    : [join(dirname(from), path), join(dirname(from), '..', path)];
  const kinds = await Promise.all(places.map((place) => source.kindOf(place)));
  const content = await source.bytes(places[Math.max(0, kinds.indexOf('file'))] ?? '');

  const stem = basename(path, extname(path))
    .normalize()
    .replace(/[^\p{L}\p{N}._-]+/gu, '-');
  for (let count = 1; ; count++) {
    const name = `images/${stem}${count > 1 ? `-${String(count)}` : ''}${type}`;
    const twin = pictures.find((picture) => picture.path.toLowerCase() === name.toLowerCase());
    if (!twin && pictures.reduce((sum, other) => sum + other.content.length, content.length) > MAX_PICTURES_BYTES)
      throw new Error(`would take the lesson's pictures beyond ${sizeText(MAX_PICTURES_BYTES)}`);
    if (!twin) pictures.push({ path: name, content });
    if (!twin || twin.content.equals(content)) return twin?.path ?? name;
  }
}

async function relinkPicture(
  image: Image,
  parent: Parents,
  inLink: boolean,
  from: string,
  linking: LinkContext,
): Promise<void> {
  const words: PhrasingContent = { type: 'text', value: `Picture${image.alt ? `: ${image.alt}` : ''}` };
  if (REMOTE.test(image.url)) {
    linking.warn('a page loads nothing from other sites, so their pictures are now links');
    replace(parent, image, [inLink ? words : { type: 'link', url: image.url, children: [words] }]);
    return;
  }
  try {
    image.url = await copyPicture(image.url, from, linking);
  } catch (error) {
    linking.warn(`the picture \`${image.url.slice(0, 100)}\` ${messageOf(error)}, and is left out`);
    replace(parent, image, [words]);
  }
}

function relinkText(link: Link, parent: Parents, from: string, { warn, lessonAt }: LinkContext): void {
  const { url } = link;
  if (url.startsWith(PORT_CHOOSER)) link.url = PORT_CHOOSER;
  const valid = /^(https?:\/\/|mailto:|\/\/)/i.test(url) && URL.canParse(url, 'http://localhost');
  if (valid || url.startsWith(PORT_CHOOSER) || /^#./.test(url)) return;
  const id = lessonAt(decodedUrl(url.replace(/[?#].*/, '')), from);
  if (id !== undefined) link.url = `/learn/${encodeURIComponent(id)}`;
  else if (/^(www\.|localhost[:/])/.test(url) && URL.canParse(`http://${url}`)) link.url = `http://${url}`;
  else {
    warn(`the link to \`${url.slice(0, 100)}\` leads to nothing that was imported, so it is now plain text`);
    replace(parent, link, link.children);
  }
}

/** Makes a page's pictures the lesson's own, and its links lead to lessons or to other sites. */
export async function relink(tree: Root, from: string, linking: LinkContext): Promise<void> {
  const images: [Image, Parents][] = [];
  const links: [Link, Parents][] = [];
  const linked = new Set<Image>();
  visit(tree, (node, _index, parent) => {
    if (node.type === 'image' && parent) images.push([node, parent]);
    if (node.type === 'link' && parent) links.push([node, parent]);
    if (node.type === 'link') visit(node, 'image', (image) => void linked.add(image));
    if (node.type === 'inlineCode') node.value = withoutPlaceholders(node.value);
  });
  for (const [image, parent] of images) await relinkPicture(image, parent, linked.has(image), from, linking);
  for (const [link, parent] of links) relinkText(link, parent, from, linking);

  visit(tree, 'text', (text, _index, parent) => {
    if (!parent || !text.value.includes(PORT_CHOOSER)) return;
    const words: PhrasingContent = { type: 'text', value: 'the Preview tab' };
    const chooser: PhrasingContent =
      parent.type === 'link' ? words : { type: 'link', url: PORT_CHOOSER, children: [words] };
    const pieces = text.value
      .split(PORT_CHOOSER)
      .flatMap((value): PhrasingContent[] => [chooser, { type: 'text', value }]);
    replace(parent, text, pieces.slice(1));
  });
}

/** Points each `#link` at the heading that it meant, now that the pages are one. `named` is the HTML's own anchors. */
export function relinkAnchors(tree: Root, markdown: string, named: Map<string, string>, warn: Warn): void {
  const anchors = anchorsIn(parseMarkdown(markdown));
  const plain = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const links: [Link, Parents][] = [];
  visit(tree, 'link', (link, _index, parent) => {
    if (parent && link.url.startsWith('#')) links.push([link, parent]);
  });
  for (const [link, parent] of links) {
    const name = decodedUrl(link.url.slice(1));
    const guesses = [name, named.get(name) ?? '', toString(link)].map(plain).filter(Boolean);
    const anchor = anchors.includes(name)
      ? name
      : guesses.flatMap((guess) => anchors.find((other) => plain(other) === guess) ?? [])[0];
    if (anchor) link.url = `#${anchor}`;
    else {
      warn(`the link to \`${link.url}\` leads to no heading, so it is now plain text`);
      replace(parent, link, link.children);
    }
  }
}
