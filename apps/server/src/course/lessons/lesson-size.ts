import { join } from 'node:path';
import { SlipwayError } from '../../common/errors.ts';
import { listFiles, type ListedFile } from '../../common/text/list-files.ts';

export const TEXT_FILES = ['lesson.md', 'checks.yaml', 'hints.yaml', 'questions.yaml', 'setup.sh', 'solution.sh'];
/** All in a lesson's folder that Slipway reads. */
export const KNOWN_NAMES = [...TEXT_FILES, 'variants.yaml', 'files', 'images', 'scripts', 'answers', 'faults'];
// The whole lesson is parsed again for each fault, and each answer takes a sandbox to test.
const MAX_ENTRIES = { faults: 100, answers: 500 };

/** The files that a lesson brings. It refuses a lesson that is beyond the limits, before anything in it is read. */
export async function measureLesson(folder: string): Promise<ListedFile[]> {
  const files = await listFiles(folder, (name) => KNOWN_NAMES.includes(name));
  for (const [part, most] of Object.entries(MAX_ENTRIES)) {
    const names = files.flatMap(({ path }) => (path.startsWith(`${part}/`) ? path.split('/').slice(1, 2) : []));
    if (new Set(names).size > most)
      throw new SlipwayError(
        `${join(folder, part)}: there are more than ${String(most)} ${part}; remove some`,
        'invalid',
      );
  }
  return files;
}
