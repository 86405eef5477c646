import fc from 'fast-check';
import { stringify } from 'csv-stringify/sync';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { examine, read } from '../../../../../test/support/class-lists.ts';

const [NAME, EMAIL] = ['Zoë Müller', 'zoe@example.test'];
const WHEN = '3/2/27, 9:00:00 AM';

const teamsReport = (...people: string[]) => [
  '1. Summary',
  'Meeting title|Volumes, part 2',
  `Start time|${WHEN}`,
  '',
  '2. Participants',
  'Name|First Join|Last Leave|In-Meeting Duration|Email|Participant ID (UPN)|Role',
  ...people.map((person) => person.replace('|', `|${WHEN}|${WHEN}|50m|`)),
  '',
  '3. In-Meeting Activities',
  'Name|Join Time|Leave Time|Duration|Email|Role',
  `${NAME}|${WHEN}|${WHEN}|5m|${EMAIL}|Attendee`,
];

/** Each has one learner. The last item is the rows that are left out. */
const EXPORTS: [format: string, lines: string[], details: object, leftOut: number[]][] = [
  [
    'Canvas gradebook',
    [
      'Student|ID|SIS User ID|SIS Login ID|Integration ID|Section|Role (31)',
      '||||||Manual Posting',
      '    Points Possible||||||10.00',
      'Müller, Zoë|41|0071|zmuller||Lab A|9.00',
      'Student, Test|42||5e1f0c||Lab A|',
      `Testteilnehmer|43||${'5e1f'.repeat(10)}||Lab A|`,
    ],
    { email: '', login: 'zmuller', studentNumber: '0071', canvasId: '41', section: 'Lab A' },
    [2, 3, 5, 6],
  ],
  [
    'Canvas gradebook',
    ['Student|ID|Section|Quiz (7)', 'Points Possible|||5', 'Müller, Zoë|41|Lab A|', 'Test Student|42|Lab A|'],
    { email: '', canvasId: '41', section: 'Lab A' },
    [2, 4],
  ],
  [
    'Canvas gradebook',
    [
      'LastName|FirstName|ID|SIS Login ID|Section',
      '    Points Possible||||',
      `Müller|Zoë|41|${EMAIL}|A`,
      'Student|Test|42|5e1f|A',
    ],
    { login: EMAIL, canvasId: '41', section: 'A' },
    [2, 4],
  ],
  [
    'Canvas class roster',
    [
      'Student Name|Student ID|Student SIS ID|Email|Section Name',
      `${NAME}|41|S7|${EMAIL}|Lecture`,
      `${NAME}|41|S7|${EMAIL}|Lab`,
    ],
    { studentNumber: 'S7', canvasId: '41', section: 'Lecture, Lab' },
    [3],
  ],
  [
    'Canvas groups or users',
    [
      'name|canvas_user_id|user_id|login_id|sections|group_name|canvas_group_id|group_id',
      'Müller, Zoë|41|S7|zm|A|Blue|9|',
    ],
    { email: '', login: 'zm', studentNumber: 'S7', canvasId: '41', section: 'A' },
    [],
  ],
  [
    'Canvas groups or users',
    [
      'user_id|login_id|first_name|last_name|full_name|sortable_name|email|status',
      `S7|zm|Zoë|Müller|${NAME}|Müller, Zoë|${EMAIL}|active`,
      'S8|ab|Al|Berg|Al Berg|Berg, Al|al@example.test|deleted',
    ],
    { login: 'zm', studentNumber: 'S7' },
    [3],
  ],
  [
    'Moodle participants',
    ['First name|Last name|Email address|Groups', `Zoë|Müller|${EMAIL}|Blue`],
    { section: 'Blue' },
    [],
  ],
  [
    'Moodle grades',
    [
      'First name|Surname|ID number|Institution|Department|Email address|Suspended|Course total (Real)|Last downloaded from this course',
      `Zoë|Müller|0071|||${EMAIL}||-|1800000000`,
      'Al|Berg||||al@example.test|Yes|-|1800000000',
    ],
    { studentNumber: '0071' },
    [3],
  ],
  [
    'Blackboard',
    [
      'Last Name|First Name|Username|Student ID|Last Access|Availability|Child Course ID|Total [Total Pts: 10 Score]',
      'Müller|Zoë|zm|0071|2027-03-02 09:00:00|Yes|CS1-002|7',
      'Berg|Al|ab|0072||No|CS1-002|',
      'Roth_PreviewUser|Ida|ir_previewuser|||Yes||',
    ],
    { email: '', login: 'zm', studentNumber: '0071', section: 'CS1-002' },
    [3, 4],
  ],
  [
    'Brightspace',
    [
      'OrgDefinedId|Username|Last Name|First Name|Email|Role|Lab Points Grade <Numeric MaxPoints:10>|End-of-Line Indicator',
      `#0071|#zm|Müller|Zoë|${EMAIL}|Learner|7|#`,
      '#|#ZZDemo.6606|ZZStudent|ZZDemo||Learner||#',
      '#0009|#ir|Roth|Ida|ida@example.test|Teaching Assistant||#',
      '#0010|#sample|Sample|Sam||Demo Student||#',
    ],
    { login: 'zm', studentNumber: '0071' },
    [3, 4, 5],
  ],
  [
    'Google Classroom grades',
    [
      'Last Name|First Name|Email Address|Lab @ home',
      'Date|||1 Mar',
      'Points|||100',
      'Class average|||90',
      `Müller|Zoë|${EMAIL}|90`,
    ],
    {},
    [2, 3, 4],
  ],
  [
    'Teams attendance report',
    teamsReport(
      'Ida Roth|ida@example.test|ir@example.test|Organiser',
      `${NAME} (External)|${EMAIL}|zoe_example.test#EXT#@school.example|Presenter`,
      'Al (Unverified)|||Attendee',
      'Bo Lind|bo@example.test|bo@example.test|Co-organizer',
      'Notetaker||anonymous|Attendee',
    ),
    {},
    [7, 9, 10, 11],
  ],
  [
    'Teams attendance report',
    [
      'Meeting Summary',
      'Total Number of Participants|2',
      '',
      'Full Name|Join Time|Leave Time|Duration|Email|Role|Participant ID (UPN)',
      `Ida Roth|${WHEN}|${WHEN}|1h|ida@example.test|Organizer|ida@example.test`,
      `${NAME} (Guest)|${WHEN}|${WHEN}|5m||Attendee|${EMAIL}`,
      `Zoë|${WHEN}|${WHEN}|9m|${EMAIL}|Presenter|${EMAIL}`,
      `Ida Roth|${WHEN}|${WHEN}|1m|ida@example.test|Presenter|ida@example.test`,
    ],
    {},
    [5, 7, 8],
  ],
  [
    'Teams attendance report',
    [
      '1. Zusammenfassung',
      'Besprechungstitel|Volumes',
      '2. Teilnehmer',
      'Name|Erster Beitritt|E-Mail|Teilnehmer-ID (UPN)|Rolle',
      'Ida Roth|09:00|ida@example.test|ida@example.test|Organisator',
      `${NAME} (Extern)|09:00|${EMAIL}|${EMAIL}|Teilnehmer`,
      '3. Aktivitäten',
      'Name|E-Mail',
      'Al Berg|al@example.test',
    ],
    {},
    [5, 9],
  ],
];

const cellsOf = (lines: string[]) => lines.map((line) => line.split('|'));
const asText = (lines: string[]) => stringify(cellsOf(lines), { delimiter: '\t' });

test.each(EXPORTS)('%s (%#) gives its learner, however it is saved', async (format, lines, details, leftOut) => {
  async function expectRight(file: Buffer) {
    const reading = await examine(file);
    expect(reading).toMatchObject({ format, doubt: null, problems: [] });
    expect(reading.people.map(({ person }) => person)).toEqual([{ name: NAME, email: EMAIL, ...details }]);
    expect(reading.skipped.map(({ row }) => row)).toEqual(leftOut);
  }
  await expectRight(await writeXlsxFile(cellsOf(lines)).toBuffer());
  const form = fc.record({
    encoding: fc.constantFrom('utf8', 'utf-16le', 'windows-1252'),
    delimiter: fc.constantFrom(',', ';', '\t'),
    quoted: fc.boolean(),
    addBOM: fc.boolean(),
    padded: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(form, ({ encoding, delimiter, quoted, addBOM, padded }) => {
      const rows = cellsOf(lines).map((cells) => (padded ? Object.assign(Array(12).fill(''), cells) : cells));
      return expectRight(iconv.encode(stringify(rows, { delimiter, quoted }), encoding, { addBOM }));
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('presenters in Teams are staff only where most people are attendees, and the teacher is told', async () => {
  const [ida, al] = ['Ida|ida@example.test||Presenter', 'Al|al@example.test||Attendee'];
  const few = await examine(asText(teamsReport(ida, al, `Zoë|${EMAIL}||Attendee`)));
  expect(few).toMatchObject({ skipped: [{ row: 7, canInclude: true }], notes: [expect.stringMatching(/as staff/)] });
  const many = await examine(asText(teamsReport(ida, al, `Zoë|${EMAIL}||Presenter`)));
  expect(many).toMatchObject({ skipped: [], notes: [expect.stringMatching(/as learners/)] });
});

test('the oldest Teams list has only names, and is read only if the teacher makes them the logins', async () => {
  const file = asText(['Full Name|User Action|Timestamp', `${NAME}|Joined|${WHEN}`, `${NAME}|Left|${WHEN}`]);
  await expect(read(file)).rejects.toThrow(/has only names/);
  expect(await read(file, { columns: 'name=A,login=A' })).toEqual([{ name: NAME, email: '', login: NAME }]);
});

test("the teacher is told that Moodle's participants may include teachers", async () => {
  const { notes } = await examine(`First name,Last name,Email address,Groups\nZoë,Müller,${EMAIL},`);
  expect(notes).toEqual([expect.stringMatching(/may list teachers/)]);
});

test('a suffix stays at the end of a name from Canvas', async () => {
  const people = await read('Student,ID,Section\n"Berg, Al, Jr.",1,A\n"Bo Lind, Jr.",2,A\nIda,3,A');
  expect(people.map(({ name }) => name)).toEqual(['Al Berg, Jr.', 'Bo Lind, Jr.', 'Ida']);
});
