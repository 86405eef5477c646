import { HEADINGS, plainHeading, type Headings } from './headings.ts';
import type { Row } from './sheet.ts';

/** What one system's export does differently from a plain table. */
export interface Format {
  system?: 'canvas' | 'moodle' | 'blackboard' | 'brightspace' | 'classroom' | 'teams' | 'zoom';
  title: string;
  /** These replace the usual headings of their fields. */
  headings?: Headings;
  /** A whole name is written "Last, First". Elsewhere a comma may as well come before "Jr.". */
  lastNameFirst?: true;
  note?: string;
}

const PLAIN: Format = { title: 'Plain table' };

/** A Teams report has several tables, each under a title such as "2. Participants". */
export const isSectionTitle = ({ cells: [first = '', ...rest] }: Row): boolean =>
  /^\d\. ?\p{L}/u.test(first) && !rest.some(Boolean);

function canvasFormat(plain: string[]): Format | undefined {
  const has = (word: string): boolean => plain.includes(word);
  const canvas = { system: 'canvas', lastNameFirst: true } as const;
  const fromSis = has('sisuserid') || has('sisloginid');
  const start = plain.filter(Boolean).join(' ');
  if (/^(student|lastname firstname) id section\b/.test(start) || (fromSis && (has('student') || has('id'))))
    return { ...canvas, title: 'Canvas gradebook', headings: { canvasId: ['id'], role: [], status: [] } };
  if (has('studentsisid'))
    return {
      ...canvas,
      title: 'Canvas class roster',
      headings: { canvasId: ['studentid'], studentNumber: ['studentsisid'] },
    };
  if (has('canvasuserid') || (has('userid') && has('loginid')))
    return { ...canvas, title: 'Canvas groups or users', headings: { studentNumber: ['userid sisuserid'] } };
  return has('loginid') && has('sisid') ? { system: 'canvas', title: 'Canvas people' } : undefined;
}

/** Recognises an export by its headings, and by the rows just above and below them. */
export function formatOf(header: Row | undefined, rows: Row[]): Format {
  if (!header) return PLAIN;
  const plain = header.cells.map(plainHeading);
  const has = (...words: string[]): boolean => words.some((word) => plain.includes(word));
  const at = rows.indexOf(header);

  if (has('nameoriginalname') || (has('jointime') && has('durationminutes')))
    return {
      system: 'zoom',
      title: 'Zoom participants',
      note: 'Zoom writes no roles in this file, so it may list teachers too. Check it, and leave them out.',
    };

  const upn = plain.find((word) => /.upn$/.test(word));
  const numberedSections = rows.slice(0, at).filter(isSectionTitle).length === 2;
  if (upn !== undefined || has('firstjoin', 'useraction') || (has('jointime') && has('leavetime')) || numberedSections)
    return {
      system: 'teams',
      title: 'Teams attendance report',
      headings: { login: [upn ?? 'participantid userprincipalname upn'], status: [] },
    };

  const canvas = canvasFormat(plain);
  if (canvas) return canvas;
  if (has('orgdefinedid', 'endoflineindicator'))
    return { system: 'brightspace', title: 'Brightspace', lastNameFirst: true };
  if (has('username') && has('availability', 'childcourseid', 'lastaccess', 'groupcode'))
    return { system: 'blackboard', title: 'Blackboard', headings: { status: ['availability available', 'status'] } };
  if (has('lastdownloadedfromthiscourse') || (has('idnumber') && has('institution') && !has('groups')))
    return { system: 'moodle', title: 'Moodle grades' };
  if (plain[0] === 'firstname' && has('lastname', 'surname') && has('groups'))
    return {
      system: 'moodle',
      title: 'Moodle participants',
      headings: { section: ['groups'] },
      note: has('role', 'roles')
        ? undefined
        : 'Moodle writes no roles in this file, so it may list teachers too. Check it, and leave them out.',
    };
  // Banner's and PeopleSoft's class lists. Here a bare "ID" is the student number.
  if (
    has('id') &&
    (has('programandplan', 'gradebasis') || (has('registrationstatus', 'regstatus') && has('credithours', 'credits')))
  )
    return {
      title: 'Registrar’s class list',
      headings: { studentNumber: [...HEADINGS.studentNumber, 'id'] },
      lastNameFirst: true,
    };
  const below = rows.slice(at + 1, at + 4).map(({ cells }) => plainHeading(cells.find(Boolean) ?? ''));
  if (has('emailaddress') && (has('assignmentstate') || below.includes('points')))
    return { system: 'classroom', title: 'Google Classroom grades' };
  return PLAIN;
}
