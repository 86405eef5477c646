import { tidy, type Row } from './sheet.ts';

// A name outside quotes may be "Last, First". With any other separator in it, the text is a table.
const MAILBOX = /^(?:"([^"]+)"|([^"<@,;\t\n]+(?:, [^"<@,;\t\n]+)?)) ?<([^\s<@]+@[^\s<@]+)$/;
const MAX_MAILBOX_CHARACTERS = 500;

/** Reads `Name <address>` entries, as a mail program copies them. Each is a row, even if they share a line. */
export function addressListIn(text: string): Row[] | undefined {
  const entries = text.split('>');
  if (!/^[\s,;"]*$/.test(entries.pop() ?? '') || entries.length === 0) return undefined;
  const rows: Row[] = [];
  for (const entry of entries) {
    const mailbox = entry.replace(/^[\s,;]+/, '');
    const [, quoted, bare, address] = (mailbox.length <= MAX_MAILBOX_CHARACTERS && MAILBOX.exec(mailbox)) || [];
    if (!address) return undefined;
    rows.push({ number: rows.length + 1, cells: [tidy(quoted ?? bare ?? ''), tidy(address)] });
  }
  return rows;
}
