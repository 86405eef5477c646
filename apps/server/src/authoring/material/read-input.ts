import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { SlipwayError } from '../../common/errors.ts';
import { readText } from '../../common/text/read-text.ts';
import { readInstructions } from '../../course/grading/mistakes/syntax/dockerfile.ts';
import type { Material } from '../../runtime/images/added/material.ts';
import { lessonFolders } from '../course-folder.ts';
import { COMPOSE_NAMES } from './compose.ts';
import { readReference } from './reference.ts';

export type Input = Pick<Material, 'kind' | 'name'>;

// Some of these are valid names of images too, but nobody means them so.
const LOOKS_LIKE_PATH = /^[./~]|\/$|(^|\/)(docker|container)file[^/:]*$|\.(ya?ml|dockerfile)$/i;

const refusal = (message: string): SlipwayError => new SlipwayError(message, 'invalid');

async function readFolder(path: string, written: string): Promise<Input> {
  const lessons = await lessonFolders(path).catch(() => new Map<string, string>());
  if ([...lessons.values()].some((folder) => existsSync(join(folder, 'lesson.md'))))
    return { kind: 'lessons', name: path };
  const file = [...COMPOSE_NAMES, 'Dockerfile'].map((name) => join(path, name)).find((one) => existsSync(one));
  if (file !== undefined) return readFile(file);
  const image = readReference(written);
  throw refusal(
    'This folder has no Compose file, no Dockerfile and no lessons (NN-unit/NN-lesson/lesson.md). ' +
      (image ? `If you mean the image, write ${image.text}.` : "For lessons, name the whole course's folder."),
  );
}

async function readFile(path: string): Promise<Input> {
  if (/\.ya?ml$/i.test(path)) return { kind: 'compose', name: path };
  const text = await readText(path);
  const [first] = readInstructions(text).filter(({ keyword }) => keyword !== 'ARG');
  if (first?.keyword === 'FROM' || /(docker|container)file/i.test(basename(path)))
    return { kind: 'dockerfile', name: path };
  if (/^["']?(services|include)["']?:/m.test(text)) return { kind: 'compose', name: path };
  throw refusal('This file is neither a Dockerfile nor a Compose file.');
}

/** Tells what an argument of `slipway images add` is. A file or folder wins over an image of the same name. */
export async function readInput(written: string): Promise<Input> {
  const path = resolve(written);
  const found = written === '' ? undefined : await stat(path).catch(() => undefined);
  if (found) return found.isDirectory() ? readFolder(path, written) : readFile(path);
  if (LOOKS_LIKE_PATH.test(written)) throw refusal('There is no such file or folder. Check the path.');
  const image = readReference(written);
  if (!image)
    throw refusal('This is not a file, a folder or the name of an image, such as alpine:3. Names are in lower case.');
  if (image.local) throw refusal("The gateway does not serve a registry on the learner's own machine.");
  return { kind: 'image', name: image.text };
}
