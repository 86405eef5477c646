import { join } from 'node:path';
import { visit } from 'unist-util-visit';
import { z } from 'zod';
import { machineNameSchema } from '#protocol/machine-names';
import { DEFAULT_MACHINE, MAX_MACHINES } from '#protocol/machines';
import { markdownExcess } from '../../common/text/markdown-limits.ts';
import { didYouMean } from '../../common/text/suggest.ts';
import { actionOf, readActionWords } from './markdown/actions.ts';
import { parseMarkdown } from './markdown/parse.ts';
import type { Lesson } from './schema.ts';

export const machinesSchema = z
  .array(machineNameSchema)
  .min(2, { error: 'name at least two machines, or leave this out' })
  .max(MAX_MACHINES, { error: `name at most ${String(MAX_MACHINES)} machines` })
  .refine((names) => new Set(names).size === names.length, { error: 'two machines have the same name; rename one' })
  .optional()
  .describe('Host names. Each machine has an engine of its own. Scripts and the editor use the first.');

/** The host names in a sandbox for this lesson, or for a new playground. */
export const machinesOf = (lesson: Pick<Lesson, 'machines'> | undefined): string[] =>
  lesson?.machines ?? [DEFAULT_MACHINE];

/** Finds each check, question and button that names a machine which the lesson does not have. */
export function unknownMachines(lesson: Lesson): string[] {
  const { folder, checks, questions, source, markdown, firstLine } = lesson;
  const problems = new Set<string>();
  const examine = (name: string | undefined, file: string, line: number): void => {
    if (name === undefined || machinesOf(lesson).includes(name)) return;
    const remedy = lesson.machines ? didYouMean(name, lesson.machines) : 'list it in `machines`, in the front matter';
    problems.add(`${join(folder, file)}:${String(line)}: there is no machine \`${name}\`; ${remedy}`);
  };

  const examineYaml = (names: string[], file: string, text = ''): void => {
    for (const name of names) {
      const naming = new RegExp(`machine: *["']?${name}(?![\\w-])`);
      examine(
        name,
        file,
        Math.max(
          text.split('\n').findIndex((line) => naming.test(line)),
          0,
        ) + 1,
      );
    }
  };

  examineYaml(
    checks.flatMap(({ machines = [] }) => machines),
    'checks.yaml',
    source.checks,
  );
  const asked = questions.flatMap((question) => (question.kind === 'typed' && question.from?.machine) || []);
  examineYaml(asked, 'questions.yaml', source.questions);
  // Parsing is a good part of the time that a course takes to load.
  if (markdown.includes('machine=') && !markdownExcess(markdown)) {
    visit(parseMarkdown(markdown), (node) => {
      const words = node.type === 'code' ? node.meta : node.type === 'link' && actionOf(node) ? node.title : undefined;
      examine(readActionWords(words).options.machine, 'lesson.md', (node.position?.start.line ?? 1) + firstLine - 1);
    });
  }
  return [...problems];
}
