import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { RosterChoices, RosterEntry } from '#protocol/roster';
import type { Class, Student } from '../../data/records/classes.ts';
import { choicesFrom } from '../roster/choices.ts';
import { MAX_STUDENTS } from '../roster/read-roster.ts';
import { addStudent, enrol, enrolListed, tryEnrolling } from './enrolment.ts';

const ZOE = { name: 'Zoë Müller', email: 'zoe@example.test', studentNumber: '0071' };
const AL = { name: 'Al Berg', email: '', login: 'ab' };

function classOf(...students: Omit<Student, 'id'>[]): Class {
  const places = students.map((student, at) => ({ id: `s${at}`, ...student }));
  return {
    id: 'c',
    ownerIds: [],
    title: 'Class',
    createdAt: '2027-01-01T00:00:00Z',
    students: places,
    assignments: [],
  };
}

const listed = (people: Partial<RosterEntry>[]) =>
  people.map((person, at) => ({ row: at + 2, person: { name: ZOE.name, email: '', ...person } }));
const save = (klass: Class, people: Partial<RosterEntry>[], choices: RosterChoices = {}) =>
  enrolListed(klass, listed(people), choicesFrom(choices));

test.each([{ email: 'ZOE@example.test' }, { studentNumber: '71' }])(
  '%j finds the learner, and changes nothing',
  (person) => {
    const klass = classOf(ZOE, AL);
    expect(save(klass, [person])).toMatchObject({ entries: [{ change: 'same', remarks: [] }], absent: [AL.name] });
    expect(klass).toEqual(classOf(ZOE, AL));
  },
);

test('a second list adds identifiers, and says what it replaces', () => {
  const klass = classOf(ZOE);
  const { entries } = save(klass, [{ studentNumber: '0071', email: 'new@example.test', canvasId: '41' }]);
  expect(entries[0].remarks).toEqual(['The email address was `zoe@example.test`.', 'The Canvas ID is new.']);
  expect(klass.students).toEqual([{ ...ZOE, id: 's0', email: 'new@example.test', canvasId: '41' }]);
});

test('an address is enough to rename a learner, and to bring back one who was removed', () => {
  const klass = classOf({ ...ZOE, removed: true });
  save(klass, [{ name: 'Zoë Lind', email: ZOE.email }]);
  expect(klass.students).toEqual([{ ...ZOE, id: 's0', name: 'Zoë Lind' }]);
});

test.each([
  [
    [{ name: 'Bo Lind', studentNumber: '0071' }],
    /^Row 2: `Bo Lind` has the same student number as `Zoë Müller`/,
    ['same'],
  ],
  [[{ name: 'Bo Lind', email: ZOE.email, studentNumber: '9' }], /has the same email address/, ['same']],
  [[{ email: ZOE.email, login: 'ab' }], /matches two learners/, []],
  [[{ email: ZOE.email }, { studentNumber: '0071' }], /^Row 3: This row and row 2 both match/, []],
  [
    [{ name: 'MULLER, Zoe', login: 'zm' }],
    /no identifier shows whether this is the same person/,
    ['same', 'different'],
  ],
])('%j is a conflict', (people, message, answers) => {
  expect(() => save(classOf(ZOE, AL), people)).toThrow(message);
  expect(tryEnrolling(classOf(ZOE, AL), listed(people), choicesFrom({})).entries.at(-1)?.answers).toEqual(answers);
});

test('the teacher says whether a namesake is the same person', () => {
  const [one, two] = [classOf(ZOE), classOf(ZOE)];
  save(one, [{ login: 'zm' }], { same: '2' });
  save(two, [{ login: 'zm' }], { different: '2' });
  expect(one.students).toEqual([{ ...ZOE, id: 's0', login: 'zm' }]);
  expect(two.students).toMatchObject([ZOE, { email: '', login: 'zm' }]);
  expect(() => enrol(classOf(ZOE), [{ name: ZOE.name, email: '', login: 'zm' }])).toThrow(
    /Also give the kind of identifier/,
  );
});

test('a namesake with another address is added, with a remark', () => {
  const klass = classOf(ZOE);
  const { entries } = save(klass, [{ email: 'other@example.test' }]);
  expect(entries).toMatchObject([
    { change: 'new', answers: ['same'], remarks: [expect.stringMatching(/^Another `Zoë/)] },
  ]);
  expect(klass.students).toHaveLength(2);
});

test('removing one of two entries for a person ends the conflict between them', () => {
  const klass = classOf({ ...AL, removed: true }, ZOE);
  save(klass, [{ email: ZOE.email, login: 'ab' }]);
  expect(klass.students).toMatchObject([{ removed: true }, { login: 'ab' }]);
});

test('a rehearsal place is not matched, not missed and not counted', () => {
  const rehearsal = { name: ZOE.name, email: '', rehearsal: true, unlisted: true };
  const klass = classOf(rehearsal);
  expect(save(klass, [ZOE])).toMatchObject({ entries: [{ change: 'new', remarks: [] }], absent: [] });

  const almostFull = classOf(rehearsal, ...Array(MAX_STUDENTS - 1).fill(AL));
  addStudent(almostFull, ZOE);
  addStudent(almostFull, rehearsal);
  expect(() => addStudent(almostFull, ZOE)).toThrow(/5000 learners at most/);
});

test('lists with any mixture of identifiers never join two people, and never list one twice without saying so', () => {
  const kinds = fc.subarray(['email', 'login', 'studentNumber', 'canvasId'], { minLength: 1 });
  const list = fc.uniqueArray(fc.tuple(fc.nat(5), kinds), { selector: ([who]) => who, maxLength: 6 });
  const valueOf = (kind: string, who: number) => (kind === 'email' ? `${who}@example.test` : String(who));
  const peopleIn = ({ email, login, studentNumber, canvasId }: Student) =>
    new Set([email[0], login, studentNumber, canvasId].filter(Boolean));
  fc.assert(
    fc.property(fc.array(list, { maxLength: 5 }), (lists) => {
      let klass = classOf();
      let warned = false;
      for (const rows of lists) {
        // Two pairs of them share a name.
        const people = rows.map(([who, its]) => ({
          name: `Person ${'abcd'[who % 4]}`,
          ...Object.fromEntries(its.map((kind) => [kind, valueOf(kind, who)])),
        }));
        const draft = structuredClone(klass);
        const { entries } = tryEnrolling(draft, listed(people), choicesFrom({}));
        if (entries.some(({ conflict }) => conflict)) continue;
        warned ||= entries.some(({ change, remarks }) => change === 'new' && remarks.length > 0);
        klass = structuredClone(draft);
        save(draft, people);
        expect(draft).toEqual(klass);
      }
      const held = klass.students.map(peopleIn);
      expect(held.filter(({ size }) => size !== 1)).toEqual([]);
      if (!warned) expect(new Set(held.flatMap((each) => [...each])).size).toBe(held.length);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
