import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

// The server runs from dist/server, except in tests, which run it from apps/server/src.
const server = fileURLToPath(new URL('..', import.meta.url));
const root = resolve(server, basename(server) === 'src' ? '../../..' : '../..');

/** Where the files that ship with Slipway are. */
export const installation = {
  version: (JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as { version: string }).version,
  lessons: join(root, 'lessons'),
  lessonTemplate: join(root, 'lesson-template'),
  sandboxImages: join(root, 'sandbox-images'),
  site: join(root, 'dist/web'),
} as const;
