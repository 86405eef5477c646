import type { Gradebook } from '#protocol/class';
import type { GradeFileCheck, MoodleMatch } from '#protocol/roster';
import { isFormula, toPlainCsv } from '../../common/text/csv.ts';
import { nameKey, WORDS } from './identity.ts';

type Row = Gradebook['rows'][number];

export interface GradeFile {
  check: GradeFileCheck;
  csv: string;
}

const MOODLE_HEADINGS: Record<MoodleMatch, string> = {
  email: 'Email address',
  studentNumber: 'ID number',
  login: 'Username',
};
const CANVAS_HEADINGS = ['Student', 'ID', 'SIS User ID', 'SIS Login ID', 'Section'];

/** For text by which nobody is matched. Moodle's reader takes a backslash before a quote as an escape. */
const label = (text: string): string => (isFormula(text) ? `'${text}` : text).replace(/\\(?="|$)/g, '/');

/**
 * An apostrophe would break the match, so an identifier is written as it is, or not at all. One such as `-ab` may start
 * like a formula, but has none of the characters that call a function or another program.
 */
function identifier(value = ''): string | null {
  const harmless = !isFormula(value) || /^[+-][\w.@+-]*$/.test(value);
  return value && harmless && !/\\("|$)/.test(value) ? value : null;
}

/** Both systems find a column by its heading, so no two may be equal. */
function headingsFor(
  { assignments }: Gradebook,
  taken: string[],
  adapt: (title: string) => string,
): Pick<GradeFileCheck, 'renamed'> & { headings: string[] } {
  const used = new Set(taken);
  const columns = assignments.map(({ title }) => {
    const wanted = label(adapt(title));
    let heading = wanted;
    for (let copy = 2; used.has(heading); copy++) heading = `${wanted} [${String(copy)}]`;
    used.add(heading);
    return { title, heading };
  });
  return {
    headings: columns.map(({ heading }) => heading),
    renamed: columns.filter(({ title, heading }) => title !== heading),
  };
}

function divide(
  rows: Row[],
  reasonFor: (row: Row) => string | undefined,
): { kept: Row[]; leftOut: GradeFileCheck['leftOut'] } {
  const judged = rows.map((row) => ({
    row,
    reason: row.problem === null ? reasonFor(row) : 'Their work cannot be read.',
  }));
  return {
    kept: judged.filter(({ reason }) => !reason).map(({ row }) => row),
    leftOut: judged.flatMap(({ row: { studentId, name }, reason }) => (reason ? { studentId, name, reason } : [])),
  };
}

function repeatedIn(values: string[]): Set<string> {
  const seen = new Set<string>();
  return new Set(values.filter((value) => seen.has(value) || !seen.add(value)));
}

const pointsOf = ({ cells }: Row): (number | null)[] => cells.map(({ points }) => points);

/** Canvas tries its own ID, the SIS user ID, the login, and last of all the name. */
export function canvasFile(book: Gradebook): GradeFile {
  const sharedNames = repeatedIn(book.rows.map(({ name }) => nameKey(name)));
  const known = (row: Row): boolean => [row.canvasId, row.studentNumber, row.login].some((value) => identifier(value));
  const { kept, leftOut } = divide(book.rows, (row) =>
    !known(row) && sharedNames.has(nameKey(row.name))
      ? 'They have no Canvas ID, student number or login, and Canvas could give their grades to a learner of the same name.'
      : undefined,
  );
  // Canvas reads "(12)" at the end as an assignment's ID, and drops a column whose heading looks like one of its totals.
  const { headings, renamed } = headingsFor(book, CANVAS_HEADINGS, (title) =>
    title.replace(/ \((\d+)\)$/, ' [$1]').replace(/(Current|Final|Override) (Score|Points|Grade|Status)/g, '$1-$2'),
  );
  const csv = toPlainCsv([
    [...CANVAS_HEADINGS, ...headings],
    ['Points Possible', null, null, null, null, ...book.assignments.map(({ maxPoints }) => maxPoints)],
    ...kept.map((row) => [
      // Canvas would take any row with these words as the assignments' points.
      label(row.name).replaceAll('Points Possible', 'Points-Possible'),
      identifier(row.canvasId),
      identifier(row.studentNumber),
      identifier(row.login) ?? identifier(row.email),
      row.section ? label(row.section) : null,
      ...pointsOf(row),
    ]),
  ]);
  const uncertain = kept.filter((row) => !known(row)).map(({ studentId, name }) => ({ studentId, name }));
  return { csv, check: { match: null, included: kept.length, leftOut, uncertain, renamed } };
}

/** Moodle matches by one column, and imports nothing if one row matches nobody. So such rows are left out. */
export function moodleFile(book: Gradebook, chosen: MoodleMatch | undefined): GradeFile {
  const having = (kind: MoodleMatch): number => book.rows.filter((row) => identifier(row[kind])).length;
  const kinds = Object.keys(MOODLE_HEADINGS) as MoodleMatch[];
  const match = chosen ?? kinds.reduce((best, next) => (having(next) > having(best) ? next : best));
  const shared = repeatedIn(book.rows.map((row) => row[match]?.toLowerCase() ?? ''));
  const { kept, leftOut } = divide(book.rows, ({ [match]: value }) => {
    if (!value) return `They have no ${WORDS[match]}.`;
    if (!identifier(value)) return `Their ${WORDS[match]} cannot be written safely in a CSV file.`;
    return shared.has(value.toLowerCase()) ? `Another learner has the same ${WORDS[match]}.` : undefined;
  });
  // The identifier is first, since Moodle's "Map from" starts with the first column.
  const fixed = [MOODLE_HEADINGS[match], 'Full name'];
  const { headings, renamed } = headingsFor(book, [...fixed, 'Last downloaded from this course'], (title) => title);
  const csv = toPlainCsv([
    [...fixed, ...headings],
    ...kept.map((row) => [identifier(row[match]), label(row.name), ...pointsOf(row)]),
  ]);
  return { csv, check: { match, included: kept.length, leftOut, uncertain: [], renamed } };
}
