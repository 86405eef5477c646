import { readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { tempFolder } from '../../../../../../test/support/folders.ts';
import { BlobCache } from './blob-cache.ts';

const filled = (letter: string) => [Buffer.alloc(10_000, letter)];

test('the least recently used files make room, whichever process stored them', async () => {
  const folder = tempFolder();
  const earlier = new BlobCache(folder, 35_000);
  const blobs = [await earlier.add(filled('a')), await earlier.add(filled('b')), await earlier.add(filled('c'))];
  blobs.forEach(({ path }, index) => utimesSync(path, index + 1, index + 1));

  const cache = new BlobCache(folder, 35_000);
  await cache.find(blobs[0].digest);
  blobs.push(await cache.add(filled('d')));
  const kept = await Promise.all(blobs.map(async ({ digest }) => Boolean(await cache.find(digest))));
  expect(kept).toEqual([true, false, true, true]);
});

test('a file over its limit leaves nothing behind', async () => {
  const folder = tempFolder();
  await expect(new BlobCache(folder, 1e6).add(filled('a'), { maxBytes: 9999 })).rejects.toThrow('larger than');
  expect(readdirSync(folder)).toEqual([]);
});

test("a killed process's partial file is cleared away, and a running one's is not", async () => {
  const folder = tempFolder({ 'partial-old': 'x', 'partial-new': 'x' });
  utimesSync(join(folder, 'partial-old'), 1, 1);
  await new BlobCache(folder, 1e6).add(filled('a'));
  expect(readdirSync(folder).filter((name) => name.startsWith('partial'))).toEqual(['partial-new']);
});

test('a note of the wrong shape is as good as none', async () => {
  const cache = new BlobCache(tempFolder(), 1e6);
  await cache.note('key', 5);
  expect([await cache.recall('key', z.number()), await cache.recall('key', z.string())]).toEqual([5, undefined]);
});
