import { join, posix } from 'node:path';
import type { SourceFile } from '../../../runtime/images/sources.ts';
import type { AssetGroup } from '../assets.ts';
import { scriptsOf, textsOf, type Scenario, type Warn } from '../scenario.ts';
import { runnable } from '../scripts.ts';
import type { Source } from '../source.ts';
import { solutionFromText, type Step } from './from-text.ts';

const NAMES = ['solution.sh', 'solve.sh'];
const FOLDERS = ['', 'assets'];
const SET_ASIDE = 'source-solution.sh';

/** The path of the script with a scenario's solution, below the scenario's folder. */
export async function findSolution(source: Source, folder: string): Promise<string | undefined> {
  for (const path of FOLDERS.flatMap((below) => NAMES.map((name) => posix.join(below, name))))
    if (await source.kindOf(join(folder, path))) return path;
  return undefined;
}

/** A learner must not find the solution in the sandbox, unless the scenario itself uses it there. */
export function withoutSolution(groups: AssetGroup[], { solution, pages }: Scenario): AssetGroup[] {
  if (!solution) return groups;
  const name = posix.basename(solution.path);
  const others = groups
    .map((group) => ({ ...group, files: group.files.filter(({ path }) => path !== name) }))
    .filter(({ files }) => files.length > 0);
  const texts = [...pages.flatMap(scriptsOf), ...pages.flatMap(textsOf).map(({ markdown }) => markdown)];
  const isUsed =
    texts.some((text) => text.includes(name)) ||
    others.some(({ files }) => files.some(({ content }) => content.includes(name)));
  return isUsed ? groups : others;
}

/** solution.sh, from the scenario's own script or from its text. */
export function solutionFiles({ solution, machines }: Scenario, steps: Step[], warn: Warn): SourceFile[] {
  const file = (path: string, text: string): SourceFile => ({ path, content: Buffer.from(text) });
  const fromText = solutionFromText(steps, machines?.[0]);
  if (!solution && fromText)
    warn('solution.sh is made from the commands in its text. Run `lessons test` to see if they pass its checks');
  if (!solution) return fromText ? [file('solution.sh', fromText.script)] : [];

  // Each step is checked before the next one changes things, so a solution must say where each ends.
  const fitsSteps = steps.filter(({ isChecked }) => isChecked).length < 2 || /^# continue *$/m.test(solution.script);
  if (fitsSteps || !fromText?.isShownAsSolution) return [file('solution.sh', runnable(solution.script))];
  warn(
    `\`${solution.path}\` does not say where each step ends, so solution.sh has the solutions that the steps show. The script is kept as ${SET_ASIDE}`,
  );
  return [file('solution.sh', fromText.script), file(SET_ASIDE, runnable(solution.script))];
}
