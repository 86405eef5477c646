// Tells whether the inputs of a step have changed. Paths are relative to the checkout.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** @type {(path: string) => string[]} */
const filesIn = (path) =>
  statSync(join(root, path)).isDirectory()
    ? readdirSync(join(root, path))
        .filter((name) => !name.startsWith('.') && name !== 'node_modules' && !name.endsWith('.test.ts'))
        .sort()
        .flatMap((name) => filesIn(join(path, name)))
    : [path];

/** @type {(inputs: string[]) => string} */
export function hashOf(inputs) {
  const hash = createHash('sha256').update(process.versions.modules);
  for (const file of inputs.flatMap(filesIn)) hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest('hex');
}
