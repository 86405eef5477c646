import { code } from '../../course/grading/outcome.ts';
import { plainHeading } from './headings.ts';
import type { Layout } from './layout.ts';
import type { Objection } from './not-learners.ts';
import type { Row } from './sheet.ts';

const OVER_LEARNERS =
  /^((enrolled |registered )?(students|learners|participants)|(section|group|class|lab|period|team|cohort) \S{1,10})$/i;
const OVER_OTHERS =
  /^((teaching|course)?(staff|team)|instructors?|teachers?|tutors|(teaching)?assistants|observers|(wait(ing)?list(ed)?|dropped|withdrawn|inactive)(students|learners)?)$/;

/** The text of a row with one cell, if it says who the people below it are. */
function titleIn({ cells }: Row): { text: string; overLearners: boolean } | undefined {
  const [cell = '', second] = cells.filter(Boolean);
  if (second !== undefined || cell.includes('@')) return undefined;
  const text = cell.replace(/ ?(\(\d+\))?:?$/, '');
  if (
    OVER_OTHERS.test(plainHeading(text)) ||
    text === 'TAs' ||
    /^(section|group|class|team) (staff|waitlist)$/i.test(text)
  )
    return { text, overLearners: false };
  return OVER_LEARNERS.test(text) ? { text, overLearners: true } : undefined;
}

/** Finds the titles in a list, such as "Section B" or "Waitlist", and the rows that they mark as no learners. */
export function titlesIn(rows: Row[], { sheet, header }: Layout): { titles: Set<Row>; under: Map<Row, Objection> } {
  const titles = new Set(rows.filter(titleIn));
  const under = new Map<Row, Objection>();
  // Above the only table, "Instructor" is a label that nobody filled in.
  const above = header && sheet.rows[sheet.rows.indexOf(header) - 1];
  let title = above && [...titles].some((row) => titleIn(row)?.overLearners) ? titleIn(above) : undefined;
  let previous: Row | undefined;
  let afterGap = false;
  for (const row of rows) {
    if (titles.has(row)) [title, previous, afterGap] = [titleIn(row), undefined, false];
    else if (title && !title.overLearners) {
      // An empty row may or may not end what the title covers.
      afterGap ||= previous !== undefined && row.number > previous.number + 1;
      previous = row;
      under.set(
        row,
        afterGap
          ? { unsure: `it may belong under the title ${code(title.text)}. Include the row, or leave it out.` }
          : { leaveOut: `It is under the title ${code(title.text)}.` },
      );
    }
  }
  return { titles, under };
}
