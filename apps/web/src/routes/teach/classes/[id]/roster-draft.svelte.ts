import { api } from '$lib/api';
import type { RosterChoices, RosterField, RosterReview } from '#protocol/roster';

export type Presence = 'include' | 'exclude';
export type Answer = 'same' | 'different';

interface Decisions extends Pick<RosterChoices, 'sheet' | 'headerRow'> {
  columns: Partial<Record<RosterField, string>>;
  /** These two are by row. */
  presence: Record<number, Presence | undefined>;
  answers: Record<number, Answer | undefined>;
}

const UNDECIDED: Decisions = { columns: {}, presence: {}, answers: {} };

/** Such as "3,7-9", so that an answer for a whole class fits in an address. */
function rangesOf(rows: number[]): string {
  const ranges: [number, number][] = [];
  for (const row of rows) {
    const last = ranges.at(-1);
    if (last?.[1] === row - 1) last[1] = row;
    else ranges.push([row, row]);
  }
  return ranges.map(([from, to]) => (from === to ? String(from) : `${String(from)}-${String(to)}`)).join();
}

function queryFor({ sheet, headerRow, columns, presence, answers }: Decisions): RosterChoices {
  const decided = [...Object.entries(presence), ...Object.entries(answers)];
  const rowsWith = (decision: Presence | Answer): string =>
    rangesOf(decided.filter(([, its]) => its === decision).map(([row]) => Number(row)));
  return {
    sheet,
    headerRow,
    columns: Object.entries(columns)
      .map((pair) => pair.join('='))
      .join(),
    include: rowsWith('include'),
    exclude: rowsWith('exclude'),
    same: rowsWith('same'),
    different: rowsWith('different'),
  };
}

/** A class list that has been read but not saved, and what the teacher has decided about it. */
export class RosterDraft {
  review: RosterReview;
  readonly fileName: string;
  readonly #classId: string;
  readonly #bytes: Blob;
  #wanted = UNDECIDED;
  /** What `review` was made with, and so what is saved. */
  #shown = $state.raw(UNDECIDED);
  #latest: Promise<unknown> = Promise.resolve();

  private constructor(classId: string, fileName: string, bytes: Blob, review: RosterReview) {
    this.review = $state.raw(review);
    this.fileName = fileName;
    this.#classId = classId;
    this.#bytes = bytes;
  }

  static async of(classId: string, file: File): Promise<RosterDraft> {
    // A copy, so that what is saved is what was previewed, even if the file changes meanwhile.
    const body = new Blob([await file.arrayBuffer()]);
    const review = await api('POST', '/api/teach/classes/{classId}/roster/review', { path: { classId }, body });
    return new RosterDraft(classId, file.name, body, review);
  }

  get hasChosenSheet(): boolean {
    return this.#shown.sheet !== undefined;
  }

  isAnswered(row: number): boolean {
    return this.#shown.answers[row] !== undefined;
  }

  chooseSheet(sheet: string): Promise<void> {
    return this.#decide({ ...UNDECIDED, sheet });
  }

  chooseHeader(headerRow: string): Promise<void> {
    // With the sheet fixed, or another one might fit the choice better.
    return this.#decide({ ...this.#wanted, sheet: this.review.sheet ?? undefined, headerRow });
  }

  /** An empty letter means that the field is not read. */
  chooseColumn(field: RosterField, letter: string): Promise<void> {
    const isWhole = (other: string): boolean => other === 'name' || other === 'sortableName';
    const rivals = (other: string): boolean =>
      letter !== '' && [field, other].every((each) => /name$/i.test(each)) && (isWhole(field) || isWhole(other));
    const kept = Object.entries(this.#wanted.columns).filter(([other]) => !rivals(other));
    const columns = { ...Object.fromEntries(kept), [field]: letter };
    // Other columns can make a row somebody else.
    return this.#decide({ ...this.#wanted, sheet: this.review.sheet ?? undefined, columns, answers: {} });
  }

  setPresence(row: number, presence: Presence): Promise<void> {
    return this.#decide({ ...this.#wanted, presence: { ...this.#wanted.presence, [row]: presence } });
  }

  answer(rows: number[], answer: Answer | undefined): Promise<void> {
    const given = Object.fromEntries(rows.map((row) => [row, answer]));
    return this.#decide({ ...this.#wanted, answers: { ...this.#wanted.answers, ...given } });
  }

  async save(): Promise<number> {
    await this.#latest;
    const { entries } = await api('POST', '/api/teach/classes/{classId}/roster', {
      path: { classId: this.#classId },
      query: { ...queryFor(this.#shown), save: 'true' },
      body: this.#bytes,
    });
    return entries.length;
  }

  /** Choices can come faster than the answers. Only the answer to the last one is shown. */
  async #decide(decisions: Decisions): Promise<void> {
    this.#wanted = decisions;
    const asked = api('POST', '/api/teach/classes/{classId}/roster/review', {
      path: { classId: this.#classId },
      query: queryFor(decisions),
      body: this.#bytes,
    }).then((review) => {
      if (this.#wanted === decisions) [this.review, this.#shown] = [review, decisions];
    });
    this.#latest = asked.catch(() => {
      if (this.#wanted === decisions) this.#wanted = this.#shown;
    });
    await asked;
  }
}
