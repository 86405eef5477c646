import { code } from '../../course/grading/outcome.ts';
import { plainHeading } from './headings.ts';
import { identifiersOf } from './identity.ts';
import type { Layout } from './layout.ts';
import type { Candidate } from './person.ts';

/** Why a row is left out, or why the teacher must say whether it is. */
export type Objection = { leaveOut: string } | { unsure: string };

// What Canvas, Moodle, Google Classroom and teachers put among the people.
const LABEL =
  /^(pointspossible|(due)?date|(max|maximum|possible|total)?points|((class|overall|group)?(average|mean|median))|(grand)?totals?(students|learners)?\d*|count|sum|m(ax|in)imum|st(d|andard)?dev(iation)?)$/;
// What a report prints under its table.
const FOOTER =
  /^((printed|generated|exported|downloaded|(last )?updated|run)(:| (on|at|by|from|date)\b| .*\d)|page \d|end of (report|list)|(total|number|no\.?|count) (of |number of )?(students|learners|participants|records|rows|enrol)|\d+ (students|learners|participants|records|rows)\b)/i;
// A list with no column for it says this beside the name: "Ida Roth (TA)", or "Instructor: Ida Roth".
const MARK =
  '(?:(?:co-?)?(?:teacher|instructor|host)|lecturer|professor|tutor|teaching assistant|TA|staff|dropped|withdrawn|waitlisted)';
const MARKED_NAME = new RegExp(`^(${MARK})(?::|$)|[([](${MARK})[)\\]]| [-–] (${MARK})$`, 'i');
const ONLY_MARK = new RegExp(`^${MARK}$`, 'i');
const TEST_ACCOUNT = /^((zz)?(test|demo)(zz)?(student|learner)|(zz)?(student|learner)(zz)?(test|demo))\d*$/;

// These are tested on a role's words, in lower case and without accents.
const TEACHES =
  /\b(\w*teacher|\w*instructor|lecturer|professor|professeur|profesora?|tutor|[gu]?ta|assistant|grader|marker|faculty|facilitator|trainer|(co)?organi[sz]er|organisator|organisateur|organizador|organizzatore|dozent(in)?|lehrer(in)?|enseignante?|docente?)\b/;
const OTHER_STAFF =
  /\b(staff|admin|administrator|manager|designer|builder|creator|coordinator|observer|owner|host|parent|guardian|librarian|guest)\b/;
const LEARNS =
  /\b(students?|studentin|studente|studierender?|learner|pupil|trainee|attendee|participante?|member|auditor|teilnehmer(in)?|teilnehmende|etudiante?|estudiante|estudante|alumn[oa]|alun[oa]|asistente|partecipante|deelnemer)\b/;
const PRESENTS =
  /\b(presenter|referent|moderator|presentateur|moderador|presentador|apresentador|relatore|presentator)\b/;
const HAS_LEFT =
  /^(inactive|suspended|deleted|concluded|disabled|unavailable|unenroll?ed|rejected|denied|notcurrent|not(enroll?ed|registered)|waiting)$|^(web|course)?(drop(ped|delete|course|$)|withdr[ae]w|wait(ing)?list|cancell?ed)/;

/** "TaEnrollment" gives "ta enrollment". */
const wordsOf = (role: string): string =>
  role
    .replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase();

/** Whether a row is about the columns, and not about a person. */
export function isLabelRow({ row, person, rounded }: Candidate): boolean {
  if (row.cells.some((cell) => /\S@\S/.test(cell))) return false;
  if (FOOTER.test(person.name || (row.cells.find(Boolean) ?? ''))) return true;
  if (person.name) return LABEL.test(plainHeading(person.name));
  return !rounded && identifiersOf(person).every(({ value }) => LABEL.test(plainHeading(value)));
}

function isTestAccount({ person: { name, email, login = '' }, role }: Candidate, { format }: Layout): boolean {
  if (/_previewuser(@|$)/i.test(login) || /_previewuser\b/i.test(name)) return true;
  if (/\b(demo|test|preview) (student|learner|user)|\bstudent view\b/.test(wordsOf(role))) return true;
  // Canvas translates its test student's name, but always gives it a hash as its login.
  if (format.system === 'canvas' && /^[0-9a-f]{40}$/.test(login)) return true;
  if (format.system === 'brightspace' && /^(zz|d2l\.?)demo|^demo[._]?student/i.test(login)) return true;
  return (
    TEST_ACCOUNT.test(plainHeading(name)) && (!email || format.system === 'canvas' || format.system === 'brightspace')
  );
}

function hasLeft({ status }: Candidate, { header, columns }: Layout): boolean {
  const [heading, value] = [plainHeading(header?.cells[columns.status ?? -1] ?? ''), plainHeading(status)];
  if (/^(suspended|dropped|withdrawn|inactive)$/.test(heading)) return /^(yes|y|1|true)$/.test(value);
  return HAS_LEFT.test(value) || (/^(availab|active$|enrolled$)/.test(heading) && /^(no|n|false|0)$/.test(value));
}

/** Columns that are not read, but in which a teacher may have written that someone has left or is staff. */
function remarkColumns({ header, columns }: Layout): number[] {
  const read = Object.values(columns);
  return (header?.cells ?? []).map(plainHeading).flatMap((heading, at) => {
    // With no status column, the teacher has chosen not to read this one.
    if (read.includes(at) || (heading === 'status' && columns.status === undefined)) return [];
    return /^(notes?|comments?|remarks?)$|status$/.test(heading) ? at : [];
  });
}

/** Decides which rows are not learners. What a role means depends on the other roles in the file. */
export function judgeOf(
  candidates: Candidate[],
  layout: Layout,
): { objectionTo: (candidate: Candidate) => Objection | undefined; notes: string[] } {
  const teams = layout.format.system === 'teams';
  const keyOf = ({ person }: Candidate): string | undefined => identifiersOf(person)[0]?.key;
  const peopleWho = (pattern: RegExp): Set<string> =>
    new Set(candidates.flatMap((each) => (pattern.test(wordsOf(each.role)) ? (keyOf(each) ?? []) : [])));
  const [learners, teachers] = [peopleWho(LEARNS), peopleWho(TEACHES)];
  const presenters = [...peopleWho(PRESENTS)].filter((key) => !learners.has(key) && !teachers.has(key));
  // By default Teams makes everyone a presenter. The role marks staff only in a meeting where most people lack it.
  const presentersTeach = presenters.length < learners.size;
  // In a list from a company, "Role" holds job titles. Then nobody is a student, and most people have a title.
  const mostlyEmpty = candidates.filter(({ role }) => role).length <= candidates.length / 2;
  const courseRoles = learners.size > 0 || mostlyEmpty || layout.format.system !== undefined;

  // Zoom names the host only in the meeting's details, above the table.
  const details =
    layout.format.system === 'zoom' ? layout.sheet.rows.filter(({ number }) => number < (layout.headerRow ?? 0)) : [];
  const hosts = new Set(
    details
      .flatMap(({ cells }) =>
        cells
          .join(' ')
          .toLowerCase()
          .split(/[\s()]/),
      )
      .filter((word) => word.includes('@')),
  );

  const notes: string[] = [];
  const doubtful = candidates.find(
    (each) => TEST_ACCOUNT.test(plainHeading(each.person.name)) && !isTestAccount(each, layout),
  );
  if (doubtful)
    notes.push(
      `${code(doubtful.person.name)} in row ${String(doubtful.row.number)} may be a test account. If so, leave it out.`,
    );
  if (presenters.length > 0)
    notes.push(
      presentersTeach
        ? 'Most people were attendees, so the presenters were taken as staff. Put back any who are learners.'
        : 'Teams often makes everyone a presenter, so the presenters were taken as learners. Leave out any who are staff.',
    );
  else if (!courseRoles)
    notes.push('No role in this file says “Student”, so everyone without a teaching role was taken as a learner.');

  const remarks = remarkColumns(layout);

  function objectionTo(candidate: Candidate): Objection | undefined {
    const { role, status, person } = candidate;
    const [words, key = ''] = [wordsOf(role), keyOf(candidate)];
    const staff = { leaveOut: `The role is ${code(role)}.` };
    if (isTestAccount(candidate, layout)) return { leaveOut: 'It is a test account.' };
    if (hosts.has(person.email.toLowerCase())) return { leaveOut: 'They hosted the meeting.' };
    const mark = MARKED_NAME.exec(person.name)?.slice(1).find(Boolean);
    // In capitals only, because Ta is also a name.
    if (mark && mark !== 'Ta') return { leaveOut: `The name is marked ${code(mark)}.` };
    const mayBeJobTitle = !courseRoles && /\bassistant\b/.test(words) && !/\b(teaching|graduate|course)\b/.test(words);
    if (TEACHES.test(words) && !mayBeJobTitle) return staff;
    if (teams && teachers.has(key)) return { leaveOut: 'They organized the meeting.' };
    if (hasLeft(candidate, layout)) {
      const heading = layout.header?.cells[layout.columns.status ?? -1] ?? 'Status';
      return { leaveOut: `${code(heading)} is ${code(status)}.` };
    }
    const remark = remarks
      .map((column) => candidate.row.cells[column]?.slice(0, 80) ?? '')
      .find((cell) => ONLY_MARK.test(cell) || HAS_LEFT.test(plainHeading(cell)));
    if (remark) return { unsure: `${code(person.name)} is marked ${code(remark)}. Include the row, or leave it out.` };
    if (PRESENTS.test(words)) return presentersTeach && !learners.has(key) ? staff : undefined;
    if (!role || !courseRoles || (teams && words === 'guest')) return undefined;
    if (OTHER_STAFF.test(words) && !LEARNS.test(words)) return staff;
    if (LEARNS.test(words) && !OTHER_STAFF.test(words)) return undefined;
    return {
      unsure: `${code(person.name)} has the role ${code(role)}, which may not be a learner’s. Include the row, or leave it out.`,
    };
  }
  return { objectionTo, notes };
}
