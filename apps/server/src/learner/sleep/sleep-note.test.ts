import { expect, test } from 'vitest';
import { MAX_NOTE_BYTES } from '../../runtime/sandbox/driver.ts';
import { machinesIn, parseNote, writeNote } from './sleep-note.ts';

// As version 1 writes it. Sandboxes sleep through upgrades, so every later Slipway must read this text.
const VERSION_1 = `{"version":1,"seed":"ab","startingImages":{"nginx:latest":"sha256:1"},
"position":{"stages":2,"milestones":["built"]},"keepSavedFiles":false,
"running":[{"id":"${'c'.repeat(64)}","name":"web","paused":false,"temporary":true}],
"events":[{"type":"container","action":"start","id":"c","name":"web","attributes":{"image":"nginx"},"timeMs":1.5}]}`;

test('a note of version 1 is read whole, and one of a later version is refused', () => {
  expect(parseNote(VERSION_1)).toEqual(JSON.parse(VERSION_1));
  expect(() => parseNote(VERSION_1.replace('"version":1', '"version":2'))).toThrow('version');
});

test('a long history loses its oldest events, until the note fits', () => {
  const note = parseNote(VERSION_1);
  const attributes = { label: 'é'.repeat(8000) };
  const text = writeNote({
    ...note,
    events: Array.from({ length: 2000 }, (_, timeMs) => ({ ...note.events[0], attributes, timeMs })),
  });
  expect(Buffer.byteLength(text)).toBeLessThanOrEqual(MAX_NOTE_BYTES);
  expect(parseNote(text).events.at(-1)?.timeMs).toBe(1999);
});

test("a note lists one machine unless it names others, and every machine's events give way to its size limit", () => {
  const note = parseNote(VERSION_1);
  expect(machinesIn(note)).toMatchObject([{ number: 1, name: 'sandbox', running: note.running }]);
  const event = { type: 'container', action: 'start', id: 'a', name: 'x'.repeat(10_000), attributes: {} };
  const events = Array.from({ length: 1000 }, (_, timeMs) => ({ ...event, timeMs }));
  const other = { number: 3, name: 'node3', startingImages: {}, running: [], events };
  const [first, second] = machinesIn(parseNote(writeNote({ ...note, name: 'node1', otherMachines: [other] })));
  expect([first.name, second.name, second.events.length, second.events.at(-1)?.timeMs]).toEqual([
    'node1',
    'node3',
    250,
    999,
  ]);
});
