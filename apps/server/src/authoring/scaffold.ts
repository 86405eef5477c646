import { mkdir } from 'node:fs/promises';
import { stringify } from 'yaml';
import { SlipwayError } from '../common/errors.ts';
import { installation } from '../common/installation.ts';
import { filesIn } from '../course/lessons/folders.ts';
import { titleFrom, unitFolders } from '../course/lessons/load-course.ts';
import { OWN_IMAGES_FOLDER } from '../course/lessons/own-images.ts';
import { cannotWrite, lessonFolders, placeIn, writeLessonFolder } from './course-folder.ts';
import { writeEditorSchemas } from './editor-schemas.ts';

const FIRST_UNIT = 'lessons';

function checked(id: string, what: string): string {
  if (/^[\p{L}\p{N}]+(-[\p{L}\p{N}]+)*$/u.test(id) && id.length <= 60 && id !== OWN_IMAGES_FOLDER) return id;
  throw new SlipwayError(
    `\`${id}\` cannot be the id of a ${what}. Use up to 60 letters, digits and hyphens, as in \`first-steps\`.`,
    'invalid',
  );
}

/** Adds a lesson that passes its test to the end of a unit, by default the last. Returns its folder. */
export async function scaffoldLesson(
  root: string,
  asked: { id: string; unit?: string; title?: string },
): Promise<string> {
  const id = checked(asked.id.normalize(), 'lesson');
  const unit = asked.unit === undefined ? undefined : checked(asked.unit.normalize().replace(/^\d+-/, ''), 'unit');
  if (asked.title?.trim() === '') throw new SlipwayError('The title is empty. Give one, or leave it out.', 'invalid');
  await mkdir(root, { recursive: true }).catch(cannotWrite(root));
  const twin = (await lessonFolders(root)).get(id);
  if (twin) throw new SlipwayError(`${twin} already has the id \`${id}\`. Choose another.`, 'conflict');

  const folder = await placeIn(await placeIn(root, unit ?? (await unitFolders(root)).at(-1)?.id ?? FIRST_UNIT), id);
  const title = stringify({ title: asked.title ?? titleFrom(id) }, { lineWidth: 0 });
  const files = (await filesIn(installation.lessonTemplate)).map(({ path, content }) => ({
    path,
    content: Buffer.from(content.toString().replace('title: TITLE\n', () => title)),
  }));
  await writeLessonFolder(folder, files).catch(cannotWrite(folder));
  await writeEditorSchemas(root);
  return folder;
}
