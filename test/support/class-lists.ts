import { zipSync } from 'fflate';
import type { RosterChoices } from '#protocol/roster';
import { choicesFrom } from '../../apps/server/src/teaching/roster/choices.ts';
import { examineRoster, requireSure } from '../../apps/server/src/teaching/roster/read-roster.ts';

export const examine = (file: string | Buffer, choices: RosterChoices = {}) =>
  examineRoster(Buffer.from(file), choicesFrom(choices));

/** The people in a class list, as `roster check` gives them. */
export async function read(file: string | Buffer, choices: RosterChoices = {}) {
  const reading = await examine(file, choices);
  requireSure(reading);
  return reading.people.map(({ person }) => person);
}

const RELATIONSHIP = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export const textCell = (text: string, address = '') =>
  `<c ${address && `r="${address}"`} t="inlineStr"><is><t>${text}</t></is></c>`;

export const textRow = (...texts: string[]) => `<row>${texts.map((text) => textCell(text)).join('')}</row>`;

/** An .xlsx file from the XML of each sheet's rows, for what a spreadsheet library would not write. */
export function workbook(sheets: Record<string, string>, otherFiles: Record<string, string> = {}) {
  const names = Object.keys(sheets);
  const list = names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="s${at}"/>`);
  const links = names.map(
    (_, at) => `<Relationship Id="s${at}" Type="${RELATIONSHIP}/worksheet" Target="s${at}.xml"/>`,
  );
  const files = {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONSHIP}"><sheets>${list.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/s${at}.xml`,
        `<worksheet><dimension ref="A1:XFD1048576"/><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
    ...otherFiles,
  };
  return zip(files);
}

export const zip = (files: Record<string, string>) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])), { level: 1 }),
  );
