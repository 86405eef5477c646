import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { FileStorage } from '../../apps/server/src/data/files/file-storage.ts';
import { PostgresStorage } from '../../apps/server/src/data/postgres/postgres-storage.ts';
import { SITE } from '../../apps/server/src/data/records/site.ts';
import { repositoriesOn } from '../../apps/server/src/data/repositories.ts';
import { progressIn } from '../../apps/server/src/learner/progress/progress.ts';
import { tempFolder } from '../support/folders.ts';
import { usePostgres } from '../support/postgres.ts';

const postgres = usePostgres();
const [ONE, TWO] = ['a'.repeat(32), 'b'.repeat(32)];
const kind = (schema: z.ZodType) => ({ name: 'notes', schema, ifMovedAway: 'which loses the note' });
const NOTES = kind(z.object({ text: z.string() }));
const refuse = () => {
  throw new Error('refused');
};

/** Each gives a way to open one new store, again and again. */
const STORES = {
  lowdb() {
    const folder = tempFolder();
    return () => new FileStorage(folder);
  },
  async PostgreSQL() {
    const url = await postgres.database();
    return () => PostgresStorage.open(url);
  },
};

describe.each(Object.entries(STORES))('%s', (_name, newStore) => {
  async function setUp() {
    const open = await newStore();
    let storage = await open();
    onTestFinished(() => storage.close());
    /** As a restart does. */
    async function reopen() {
      await storage.close();
      storage = await open();
      return { storage, ...repositoriesOn(storage) };
    }
    return { storage, ...repositoriesOn(storage), reopen };
  }

  test('the identity is made once, and lasts', async () => {
    const { storage, reopen } = await setUp();
    const [first, second] = await Promise.all([storage.instance(), storage.instance()]);
    expect([second, await (await reopen()).storage.instance()]).toEqual([first, first]);
  });

  test('a learner starts empty, is stored only once changed, and can be removed', async () => {
    const { learners } = await setUp();
    expect(await learners.update(ONE, () => undefined)).toEqual({
      attempts: {},
      lessons: {},
      sleeping: [],
      lostFiles: [],
    });
    expect(await learners.ids()).toEqual([]);
    await learners.update(ONE, (learner) => progressIn(learner, 'one'));
    await learners.update(TWO, (learner) => progressIn(learner, 'two'));
    await learners.remove(ONE);
    await learners.remove(ONE);
    expect([await learners.ids(), (await learners.get(ONE)).lessons]).toEqual([[TWO], {}]);
  });

  test('changes at the same time are all kept, in order, and closing waits for them', async () => {
    const { learners, reopen } = await setUp();
    const lessons = Array.from({ length: 30 }, (_, number) => `lesson-${number}`);
    for (const id of lessons) void learners.update(ONE, (learner) => progressIn(learner, id));
    expect(Object.keys((await (await reopen()).learners.get(ONE)).lessons)).toEqual(lessons);
  });

  test('a change that throws changes nothing, and holds up no other', async () => {
    const { learners } = await setUp();
    const refused = learners.update(ONE, (learner) => refuse(progressIn(learner, 'lost')));
    const kept = learners.update(ONE, (learner) => progressIn(learner, 'kept'));
    await expect(refused).rejects.toThrow('refused');
    expect(Object.keys((await kept).lessons)).toEqual(['kept']);
  });

  test('of many who make one record at once, one finds none, and null removes it', async () => {
    const notes = (await setUp()).storage.collection({ ...NOTES, commandsWrite: true });
    const made = await Promise.all(['a', 'b', 'c'].map((text) => notes.change(ONE, (stored) => stored ?? { text })));
    expect(made).toEqual(Array(3).fill({ text: 'a' }));
    await notes.change(ONE, () => null);
    expect([await notes.read(ONE), await notes.keys()]).toEqual([null, []]);
  });

  test('any text comes back as it was', async () => {
    const notes = (await setUp()).storage.collection(NOTES);
    const examples = [['\0'], ['\ud800'], [`'); DROP TABLE slipway_records; --`], ['\\u0000 $1']];
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: 'binary' }), async (text) => {
        await notes.write(ONE, { text });
        expect(await notes.read(ONE)).toEqual({ text });
      }),
      { seed: 8, numRuns: 30, examples },
    );
  });

  test.each(['../instance', 'A1', "' OR ''='", ''])('%j is no key', async (key) => {
    const notes = (await setUp()).storage.collection(NOTES);
    await expect(notes.read(key)).rejects.toThrow('not a record key');
    await expect(notes.write(key, { text: '' })).rejects.toThrow('not a record key');
  });

  test.each([
    [{ text: 7 }, 'is damaged: `text` is missing or wrong'],
    [{ text: '', formatVersion: 99 }, 'from a newer Slipway'],
  ])('the record %j is named, never changed, and takes no other down', async (record, message) => {
    const { storage } = await setUp();
    const notes = storage.collection(NOTES);
    await storage.collection({ ...NOTES, schema: z.looseObject({}) }).write(ONE, record);
    await notes.write(TWO, { text: 'sound' });
    await expect(notes.change(ONE, () => ({ text: 'over it' }))).rejects.toThrow(message);
    await expect(notes.read(ONE)).rejects.toThrow(`notes/${ONE}`);
    const logged: string[] = [];
    const set = await storage.cachedRecords(NOTES, (line) => logged.push(line));
    expect([set.all().map(({ value }) => value), logged]).toEqual([
      [{ text: 'sound' }],
      [expect.stringContaining(message)],
    ]);
  });

  test('a record that could not be read back is never written', async () => {
    const { storage, reopen } = await setUp();
    const [notes, set] = [storage.collection(NOTES), await storage.cachedRecords(NOTES, refuse)];
    const kept = await set.add(ONE, { text: 'sound' });
    for (const write of [
      () => notes.write(ONE, { text: 7 }),
      () => notes.change(ONE, () => ({ text: 7 })),
      () => kept.update((note) => (note.text = 7)),
      () => set.add(TWO, { text: 7 }),
    ])
      await expect(write()).rejects.toThrow('was not stored, as `text` is missing or wrong');
    expect(set.all().map(({ value }) => value)).toEqual([{ text: 'sound' }]);
    const later = await (await reopen()).storage.cachedRecords(NOTES, refuse);
    expect(later.all().map(({ value }) => value)).toEqual([{ text: 'sound' }]);
  });

  test('what is held in memory is replaced only by a change that is stored, and stays removed', async () => {
    const { storage, reopen } = await setUp();
    const [site, set] = [await storage.cached(SITE), await storage.cachedRecords(NOTES, refuse)];
    await site.update((draft) => (draft.openAccess = true));
    const [kept, removed] = [await set.add(ONE, { text: '' }), await set.add(TWO, { text: '' })];
    const before = kept.value;
    expect(await Promise.all(['a', 'b'].map((letter) => kept.update((note) => (note.text += letter))))).toEqual([
      'a',
      'ab',
    ]);
    await expect(kept.update((note) => refuse((note.text = 'lost')))).rejects.toThrow('refused');
    expect([before, set.get(ONE).value]).toEqual([{ text: '' }, { text: 'ab' }]);
    await set.remove(TWO);
    await removed.update((note) => (note.text = 'back'));

    const later = (await reopen()).storage;
    expect((await later.cachedRecords(NOTES, refuse)).all().map(({ value }) => value)).toEqual([{ text: 'ab' }]);
    expect((await later.cached(SITE)).value.openAccess).toBe(true);
  });

  test("workspaces are by learner and lesson, and one learner's can go together", async () => {
    const { workspaces } = await setUp();
    const saved = (lessonId: string | null) => ({
      lessonId,
      savedAt: new Date(0).toISOString(),
      filesLeftOut: 0,
      archive: 'x'.repeat(1e6),
      guestArchives: [],
    });
    const lessonsOf = async (learnerId: string) => {
      const lessons = new Set();
      for await (const { lessonId } of workspaces.all(learnerId)) lessons.add(lessonId);
      return lessons;
    };
    for (const lessonId of [null, 'null', '../one']) await workspaces.put(ONE, saved(lessonId));
    await workspaces.remove(ONE, 'null');
    expect([await lessonsOf(ONE), await workspaces.get(ONE, null)]).toEqual([new Set([null, '../one']), saved(null)]);
    await Promise.all([
      workspaces.put(TWO, saved('two')),
      workspaces.put(ONE, saved('late')),
      workspaces.removeAll(ONE),
    ]);
    expect([await lessonsOf(ONE), await lessonsOf(TWO)]).toEqual([new Set(), new Set(['two'])]);
  });

  test('screens are kept only for the sandboxes that are named', async () => {
    const { screens } = await setUp();
    const terminals = [{ number: 1, cols: 80, rows: 24, output: 'aGk=' }];
    for (const id of [ONE, TWO]) await screens.put(id, terminals);
    await screens.keepOnly(new Set([TWO]));
    expect([await screens.get(ONE), await screens.get(TWO)]).toEqual([[], terminals]);
  });

  test('recordings grow in order, and are measured in bytes', async () => {
    const { recordings } = await setUp();
    await Promise.all(['é', '\0', '\n'].map((text) => recordings.append(ONE, 2, text)));
    await recordings.append(ONE, 1, 'first');
    await recordings.append(TWO, 1, 'other');
    expect([...(await recordings.sizes(ONE)), await recordings.read(ONE, 2)]).toEqual([[1, 5], [2, 4], 'é\0\n']);
    await recordings.remove(ONE);
    expect([(await recordings.sizes(ONE)).size, await recordings.read(TWO, 1)]).toEqual([0, 'other']);
  });
});
