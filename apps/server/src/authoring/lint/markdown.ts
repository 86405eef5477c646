import { join } from 'node:path';
import type { Code, Link } from 'mdast';
import { toString } from 'mdast-util-to-string';
import { visit } from 'unist-util-visit';
import { pressed } from '#protocol/action-effects';
import { isSitePage } from '#protocol/pages';
import { didYouMean, nearest } from '../../common/text/suggest.ts';
import type { Course } from '../../course/lessons/course.ts';
import { readOptionalText } from '../../course/lessons/folders.ts';
import { machinesOf } from '../../course/lessons/machines.ts';
import { ACTION_WORDS, actionOf, LINK_ACTIONS, readActionWords } from '../../course/lessons/markdown/actions.ts';
import { anchorsIn, decodedUrl, ID_PREFIX, parseMarkdown } from '../../course/lessons/markdown/parse.ts';
import type { Lesson } from '../../course/lessons/schema.ts';
import { lineOf, problemAt, type Problem } from './problem.ts';

type CauseAndRemedy = [cause: string, remedy: string];

const knownAnchors = new WeakMap<Lesson, string[]>();

/** A lesson is parsed once, however many links lead to it. */
function anchorsOf(lesson: Lesson): string[] {
  const anchors = knownAnchors.get(lesson) ?? anchorsIn(parseMarkdown(lesson.markdown));
  knownAnchors.set(lesson, anchors);
  return anchors;
}

function noHeading(anchor: string, anchors: string[]): CauseAndRemedy | undefined {
  if (anchors.includes(anchor)) return undefined;
  return [
    `no heading has the link \`#${anchor}\``,
    anchors.length > 0 ? didYouMean(anchor, anchors) : 'remove the link',
  ];
}

/** Links to other sites are not followed. */
function deadLink(url: string, lesson: Lesson, course: Course): CauseAndRemedy | undefined {
  if (/^(https?:\/\/|mailto:|\/\/)/i.test(url))
    return URL.canParse(url, 'http://localhost') ? undefined : [`\`${url}\` is not an address`, 'correct it'];
  const [path = '', anchor] = url.split('#').map(decodedUrl);
  if (path === '' && anchor) return noHeading(anchor, anchorsOf(lesson));

  // A page is at /learn/ID, so a bare id leads to that lesson.
  const id = /^(?:\/learn\/|\.\/)?([^/.:?]+)$/.exec(path)?.[1];
  if (id === undefined) {
    if (isSitePage(path) && path !== '') return undefined;
    return [`the link \`${url}\` leads nowhere in the page`, 'link to `/learn/ID`, `#heading` or a whole address'];
  }
  const target = course.find(id);
  if (target)
    return anchor
      ? noHeading(
          anchor,
          anchorsOf(target).map((name) => ID_PREFIX + name),
        )
      : undefined;
  if (course.broken.some((other) => other.id === id)) return undefined;
  const similar = nearest(
    id,
    course.lessons.map((other) => other.id),
  );
  return [`there is no lesson \`${id}\``, similar ? `did you mean \`${similar}\`?` : 'link to a lesson of this course'];
}

/** In a lesson with several machines, a link to a bare host name is most likely meant for one of them. */
function strayHost(url: string, { machines }: Lesson): CauseAndRemedy | undefined {
  const host = /^http:\/\/([a-z][a-z\d-]*)(?:[:/]|$)/.exec(url)?.[1];
  if (!machines || host === undefined || host === 'localhost' || machines.includes(host)) return undefined;
  return [`there is no machine \`${host}\`, so this link does not open in Preview`, didYouMean(host, machines)];
}

function oddWord(words: string | null | undefined): CauseAndRemedy | undefined {
  const [word] = readActionWords(words).unknown;
  if (word?.startsWith('terminal=')) return [`\`${word}\` is no terminal`, 'give a number from 1 to 6'];
  if (word?.startsWith('machine=')) return [`\`${word}\` is no machine`, "give one of the lesson's `machines`"];
  return word === undefined ? undefined : [`the word \`${word}\` does nothing here`, didYouMean(word, ACTION_WORDS)];
}

function awayFromEditor(words: string | null | undefined, lesson: Lesson): CauseAndRemedy | undefined {
  const { machine } = readActionWords(words).options;
  if (machine === undefined || !machinesOf(lesson).slice(1).includes(machine)) return undefined;
  return ['the editor has only the files of the first machine', `use a Run block for a file on \`${machine}\``];
}

function oddAction(link: Link, action: string, lesson: Lesson): CauseAndRemedy | undefined {
  if (!LINK_ACTIONS.includes(action)) return [`there is no action \`${action}\``, didYouMean(action, LINK_ACTIONS)];
  if (action === 'press' && pressed(toString(link)) === undefined)
    return [`\`${toString(link)}\` is not a key`, 'write Ctrl-C, Esc, Enter or Tab'];
  return oddWord(link.title) ?? (action === 'open' ? awayFromEditor(link.title, lesson) : undefined);
}

function oddBlock({ lang, meta }: Code, lesson: Lesson): CauseAndRemedy | undefined {
  if (lang === 'run' || lang?.startsWith('file='))
    return [`\`${lang}\` is taken for the block's language`, `put one first, as in \`bash ${lang}\``];
  const { file } = readActionWords(meta);
  if (file !== undefined && /^[/~]|(^|\/)\.\.(\/|$)/.test(file))
    return [`\`${file}\` is outside the workspace`, 'give a path such as `site/index.html`'];
  return oddWord(meta) ?? (file === undefined ? undefined : awayFromEditor(meta, lesson));
}

/** What is wrong with the links and buttons in a lesson's text, hints and questions. */
export async function markdownProblems(lesson: Lesson, course: Course): Promise<Problem[]> {
  const problems: Problem[] = [];
  const texts = {
    'lesson.md': [lesson.markdown],
    'hints.yaml': lesson.hints,
    'questions.yaml': lesson.questions.flatMap(({ prompt, explanation }) => [prompt, explanation]),
  };
  for (const [name, parts] of Object.entries(texts)) {
    const file = join(lesson.folder, name);
    const whole = (await readOptionalText(file)) ?? '';
    for (const part of parts) {
      visit(parseMarkdown(part), (node) => {
        const action = node.type === 'link' ? actionOf(node) : undefined;
        let objection: CauseAndRemedy | undefined;
        if (node.type === 'code') objection = oddBlock(node, lesson);
        else if (node.type === 'link' && action !== undefined) objection = oddAction(node, action, lesson);
        else if (node.type === 'link' || node.type === 'definition') objection = deadLink(node.url, lesson, course);
        const doubt = 'url' in node ? strayHost(node.url, lesson) : undefined;
        const finding = objection ?? doubt;
        if (!finding) return;
        const within = node.position?.start.line ?? 1;
        const line =
          name === 'lesson.md'
            ? within + lesson.firstLine - 1
            : lineOf(whole, 'url' in node ? node.url : (part.split('\n')[within - 1] ?? ''));
        problems.push(problemAt(file, line, objection ? 'error' : 'warning')(...finding));
      });
    }
  }
  return problems;
}
