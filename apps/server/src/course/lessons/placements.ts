import { z } from 'zod';
import { SlipwayError } from '../../common/errors.ts';
import { inFile } from '../../common/text/limit-error.ts';
import { checkMarkdownSize } from '../../common/text/markdown-limits.ts';
import { decodeText } from '../../common/text/read-text.ts';
import { MAX_TEXT_BYTES, sizeText } from '../../common/text/sizes.ts';
import { didYouMean } from '../../common/text/suggest.ts';
import { parseYaml } from '../../common/text/yaml.ts';
import type { SourceFile } from '../../runtime/images/sources.ts';
import { codeBlocksOf, isPlacement, parseMarkdown } from './markdown/parse.ts';
import type { Lesson, Stage } from './schema.ts';
import { fillIn } from './values.ts';

const scriptPath = z.string().regex(/^scripts\//, { error: "name a file in the lesson's scripts/ folder" });
const stageSchema = z.strictObject({ background: scriptPath.optional(), foreground: scriptPath.optional() });

// Each holds its own copy of its scripts.
const MAX_STAGES = 200;

type StageLayout = Pick<Lesson, 'stages' | 'opensWithStage' | 'checks'>;

/** Reads a lesson's `stage`, `check` and `question` blocks. Each check learns how many stages come before it. */
export function readPlacements(lesson: Lesson, scripts: SourceFile[], file: string): StageLayout {
  const { markdown, firstLine, checks, questions, drawn } = lesson;
  // Parsing is a good part of the time that a course takes to load.
  if (!/[`~]{3} *(stage|check|question)/.test(markdown)) return { stages: [], opensWithStage: false, checks };
  const tree = inFile(file, firstLine, () => {
    checkMarkdownSize(markdown);
    return parseMarkdown(markdown);
  });
  const stages: Stage[] = [];
  const stageOf = new Map<string, number>();

  for (const block of codeBlocksOf(tree).filter(isPlacement)) {
    const line = (block.position?.start.line ?? 1) + firstLine - 1;
    const refuse = (problem: string): never => {
      throw new SlipwayError(`${file}:${String(line)}: ${problem}`, 'invalid');
    };
    const script = (path: string | undefined): string | undefined => {
      if (path === undefined) return undefined;
      const found = scripts.find((other) => `scripts/${other.path}`.normalize() === path.normalize());
      if (!found) return refuse(`there is no file \`${path}\`; add it, or correct the name`);
      if (found.content.length > MAX_TEXT_BYTES)
        refuse(`\`${path}\` is larger than ${sizeText(MAX_TEXT_BYTES)}; move its data to files/`);
      let text: string;
      try {
        text = decodeText(found.content);
      } catch {
        return refuse(`\`${path}\` is not UTF-8 text; save it as UTF-8`);
      }
      return inFile(file, line, () => fillIn(text, drawn));
    };

    const kind = block.lang ?? '';
    if (!tree.children.includes(block)) refuse(`this \`${kind}\` block is inside another; move it to the margin`);
    if (kind === 'stage') {
      if (stages.length >= MAX_STAGES) refuse(`there are more than ${String(MAX_STAGES)} stages; split the lesson`);
      if (lesson.rebuild) refuse('a lesson with stages cannot be rebuilt; take `rebuild` out of checks.yaml');
      const { background, foreground } = parseYaml(block.value, stageSchema, file, line + 1);
      stages.push({ background: script(background), foreground: script(foreground) });
      continue;
    }
    const id = block.value.trim();
    const ids = (kind === 'check' ? checks : questions).map((other) => other.id);
    if (!ids.includes(id))
      refuse(`there is no ${kind} \`${id}\`; ${ids.length > 0 ? didYouMean(id, ids) : `add it to ${kind}s.yaml`}`);
    if (stageOf.has(`${kind} ${id}`)) refuse(`the ${kind} \`${id}\` has a place already; remove one of the blocks`);
    stageOf.set(`${kind} ${id}`, stages.length);
  }

  const [first] = tree.children;
  return {
    stages,
    opensWithStage: first?.type === 'code' && first.lang === 'stage',
    checks: checks.map((check) => ({ ...check, stage: stageOf.get(`check ${check.id}`) ?? stages.length })),
  };
}
