import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { readText } from '../../common/text/read-text.ts';
import type { SourceFile } from '../../runtime/images/sources.ts';
import { filesIn, readOptionalText } from './folders.ts';
import type { OwnImage } from './own-images.ts';
import type { Unit } from './schema.ts';

/** What a lesson's folder holds, and what the folder of each of a drill's faults can add to that. */
export interface Layer {
  folder: string;
  files: SourceFile[];
  hints?: string;
  setup?: string;
  solution?: string;
}

/** All that a lesson is made from, before any of it is parsed. */
export interface Source {
  id: string;
  unit: Unit;
  /** The whole of lesson.md. */
  text: string;
  own: Layer;
  faults: Map<string, Layer>;
  images: SourceFile[];
  scripts: SourceFile[];
  checks?: string;
  questions?: string;
  /** Those that it may name. */
  ownImages: OwnImage[];
}

async function readLayer(folder: string): Promise<Layer> {
  return {
    folder,
    files: await filesIn(join(folder, 'files')),
    hints: await readOptionalText(join(folder, 'hints.yaml')),
    setup: await readOptionalText(join(folder, 'setup.sh')),
    solution: await readOptionalText(join(folder, 'solution.sh')),
  };
}

async function readFaults(folder: string): Promise<Map<string, Layer>> {
  const faults = new Map<string, Layer>();
  const entries = existsSync(folder) ? await readdir(folder, { withFileTypes: true }) : [];
  for (const name of entries
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith('.'))
    .map(({ name }) => name)
    .sort())
    faults.set(name, await readLayer(join(folder, name)));
  return faults;
}

export async function readSource(folder: string, id: string, unit: Unit, ownImages: OwnImage[]): Promise<Source> {
  return {
    id,
    unit,
    ownImages,
    text: await readText(join(folder, 'lesson.md')),
    own: await readLayer(folder),
    faults: await readFaults(join(folder, 'faults')),
    images: await filesIn(join(folder, 'images')),
    scripts: await filesIn(join(folder, 'scripts')),
    checks: await readOptionalText(join(folder, 'checks.yaml')),
    questions: await readOptionalText(join(folder, 'questions.yaml')),
  };
}
