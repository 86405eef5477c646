import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { beforeAll } from 'vitest';

const made: string[] = [];

// Not `afterAll`, which runs before the teardowns that `beforeAll` hooks return. One of those may stop a server that
// still writes to its folder. They run in reverse order, so this one is the last.
beforeAll(() => () => {
  for (const folder of made.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/** A new folder with these files, removed when the test file has run. */
export function tempFolder(files: Record<string, string | Buffer> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'slipway-test-'));
  made.push(folder);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

export const tempFile = (content: string | Buffer, name = 'script.sh') => join(tempFolder({ [name]: content }), name);

export const lessonText = (title: string, body = '') => `---\nformat: 1\ntitle: ${title}\n---\n${body}`;
