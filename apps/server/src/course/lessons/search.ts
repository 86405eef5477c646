import type { Nodes } from 'mdast';
import { toString } from 'mdast-util-to-string';
import MiniSearch from 'minisearch';
import type { SearchResults } from '#protocol/reference';
import type { Course } from './course.ts';
import { anchorOf, isPlacement, parseMarkdown } from './markdown/parse.ts';
import { escapeRegExp } from './markdown/terms.ts';
import { coverOf } from './page.ts';
import type { Lesson } from './schema.ts';

type Section = Omit<SearchResults[number], 'excerpt'> & { text: string };

const MAX_RESULTS = 12;
const EXCERPT = { before: 40, length: 160 };

/** Full-text search over the sections of every lesson, and the glossary. Hints and solutions are not indexed. */
export class CourseSearch {
  readonly #sections: Section[];
  readonly #index = new MiniSearch({
    fields: ['title', 'heading', 'text'],
    searchOptions: {
      boost: { title: 2, heading: 3 },
      prefix: true,
      combineWith: 'AND',
      fuzzy: (term) => (term.length > 4 ? 0.2 : false),
    },
  });

  constructor({ lessons, glossary }: Course) {
    this.#sections = [
      ...lessons.flatMap(sectionsOf),
      ...glossary.map(({ term, anchor, definition }) => ({
        lessonId: null,
        anchor,
        title: 'Glossary',
        heading: term,
        text: definition.replaceAll('`', ''),
      })),
    ];
    this.#index.addAll(this.#sections.map((section, id) => ({ id, ...section })));
  }

  find(query: string): SearchResults {
    return this.#index
      .search(query)
      .slice(0, MAX_RESULTS)
      .flatMap(({ id, terms }) => {
        const section = this.#sections[Number(id)];
        return section ? { ...section, excerpt: excerptOf(section.text, terms) } : [];
      });
  }
}

function textOf(node: Nodes): string {
  if (node.type === 'code' && (node.lang === 'explorer' || isPlacement(node))) return '';
  const hasBlocks = ['list', 'listItem', 'blockquote', 'table', 'tableRow'].includes(node.type);
  return hasBlocks && 'children' in node
    ? node.children.map(textOf).join(' ')
    : toString(node, { includeImageAlt: false });
}

function sectionsOf(lesson: Lesson): Section[] {
  const { id: lessonId, title, summary } = lesson;
  const markdown = lesson.exam ? coverOf(lesson) : lesson.markdown;
  let section: Section = { lessonId, title, anchor: '', heading: '', text: summary.replaceAll('`', '') };
  const sections = [section];
  for (const node of parseMarkdown(markdown).children) {
    if (node.type === 'heading')
      sections.push((section = { lessonId, title, anchor: anchorOf(node), heading: toString(node), text: '' }));
    else section.text += ` ${textOf(node)}`;
  }
  return sections.map((whole) => ({ ...whole, text: whole.text.replace(/\s+/g, ' ').trim() }));
}

function excerptOf(text: string, terms: string[]): string[] {
  const pattern = new RegExp(`(?<![\\p{L}\\p{N}])(${terms.map(escapeRegExp).join('|')})(?![\\p{L}\\p{N}])`, 'iu');
  const firstMatch = text.search(pattern);
  const start = firstMatch > EXCERPT.before ? text.lastIndexOf(' ', firstMatch - EXCERPT.before) + 1 : 0;
  const end = start + EXCERPT.length;
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`.split(pattern);
}
