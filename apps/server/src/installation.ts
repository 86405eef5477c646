import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

// This file runs from dist/server, except in tests, which run it from apps/server/src.
const here = fileURLToPath(new URL('.', import.meta.url));
const root = resolve(here, basename(here) === 'src' ? '../../..' : '../..');

/** Where the files that ship with Slipway are. */
export const installation = {
  version: (JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { version: string }).version,
  lessons: join(root, 'lessons'),
  lessonTemplate: join(root, 'lesson-template'),
  sandboxImages: join(root, 'sandbox-images'),
  site: join(root, 'dist/web'),
} as const;
