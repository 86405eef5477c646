import { join } from 'node:path';
import { expect } from 'vitest';
import { importCourse } from '../../apps/server/src/authoring/import/import-course.ts';
import { lintCourse } from '../../apps/server/src/authoring/lint/lint.ts';
import { loadCourse } from '../../apps/server/src/course/lessons/load-course.ts';
import { tempFolder } from './folders.ts';

/** A scenario's index.json. */
export const index = (details = {}, rest = {}) =>
  JSON.stringify({ title: 'T', details, backend: { imageid: 'ubuntu' }, ...rest });

/** A block with a Run button, as Killercoda writes it. */
export const exec = (command: string, marker = 'exec') => `\`\`\`plain\n${command}\n\`\`\`{{${marker}}}`;

export const solutionSection = (...blocks: string[]) =>
  `<details><summary>Solution</summary>\n<br>\n\n${blocks.join('\n\n')}\n\n</details>`;

/** Whatever is imported must also lint. */
export async function imported(source: string, options = {}) {
  const dest = join(tempFolder(), 'course');
  const report = await importCourse(source, dest, options);
  const course = await loadCourse(dest);
  expect((await lintCourse(course, dest)).filter(({ severity }) => severity === 'error')).toEqual([]);
  return { ...report, dest, course, said: report.warnings.join('\n') };
}
