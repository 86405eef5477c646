export type Product = 'moodle' | 'canvas';

export interface Answer {
  status: number;
  /** The text after the status, in the response's first line. */
  reason?: string;
  body?: string;
  headers?: Record<string, string>;
}

/** One learner's cell in one column. */
interface Cell {
  /** In the column's own points. */
  points: number | null;
  /** The time that a score's timestamp is compared with, in milliseconds. */
  modifiedAt: number;
  /** Moodle: a teacher's own grade, which hides the tool's. */
  overridden?: number;
  /** Canvas: when each submission was made. */
  submissions: string[];
}

interface Column {
  maximum: number;
  cells: Map<string, Cell>;
  /** Canvas. */
  unpublished?: boolean;
  allowedAttempts?: number;
}

const CANVAS_SUBMISSION = 'https://canvas.instructure.com/lti/submission';
const REQUIRED = ['userId', 'timestamp', 'activityProgress', 'gradingProgress'];

const isTime = (text: unknown) => /^\d{4}-\d\d-\d\dT/.test(String(text)) && !Number.isNaN(Date.parse(String(text)));
const wholeSeconds = (ms: number) => Math.floor(ms / 1000) * 1000;

/**
 * Takes and refuses scores by the rules of Moodle's `mod/lti/service/gradebookservices`, or of Canvas's
 * `Lti::IMS::ScoresController`.
 */
export class LmsGradebook {
  readonly columns = new Map<string, Column>();
  /** Those who have left the course. */
  readonly unenrolled = new Set<string>();
  readonly #product: Product;
  readonly #now: () => number;

  constructor(product: Product, now: () => number) {
    this.#product = product;
    this.#now = now;
  }

  /** Makes the column if it is new. */
  column(item: string, maximum = 100) {
    if (!this.columns.has(item)) this.columns.set(item, { maximum, cells: new Map() });
    return this.columns.get(item)!;
  }

  cell(item: string, userId: string) {
    const { cells } = this.column(item);
    if (!cells.has(userId)) cells.set(userId, { points: null, modifiedAt: 0, submissions: [] });
    return cells.get(userId)!;
  }

  /** What the teacher sees. */
  shown(item: string, userId: string) {
    const { overridden, points } = this.cell(item, userId);
    return overridden ?? points;
  }

  /** A teacher types a grade into the LMS. */
  edit(item: string, userId: string, points: number) {
    const change = this.#product === 'moodle' ? { overridden: points } : { points };
    Object.assign(this.cell(item, userId), change, { modifiedAt: this.#now() });
  }

  post(item: string, body: string): Answer {
    return this.#product === 'moodle' ? this.#postToMoodle(item, body) : this.#postToCanvas(item, body);
  }

  #postToMoodle(item: string, body: string): Answer {
    const column = this.columns.get(item);
    if (!column) {
      const reason = `Not Found: Grade item ${item} doesn't exist.`;
      return { status: 404, reason, body: JSON.stringify({ status: 404, reason }) };
    }
    // When it refuses the score itself, the reason is only in the status line.
    const refuse = (status: number, reason: string) => ({ status, reason, body: '[]' });
    const score = JSON.parse(body);
    const given = score.scoreGiven ?? null;
    if (
      REQUIRED.some((name) => score[name] === undefined) ||
      !isTime(score.timestamp) ||
      (given !== null && (typeof given !== 'number' || typeof score.scoreMaximum !== 'number')) ||
      this.unenrolled.has(score.userId)
    )
      return refuse(400, `Incorrect score received${body}`);

    const cell = this.cell(item, score.userId);
    const modifiedAt = wholeSeconds(Date.parse(score.timestamp));
    if (wholeSeconds(cell.modifiedAt) >= modifiedAt)
      return refuse(409, `Refusing score with an earlier timestamp for item ${item} and user ${score.userId}`);
    const graded = given !== null && score.gradingProgress === 'FullyGraded';
    Object.assign(cell, { modifiedAt, points: graded ? (given * column.maximum) / score.scoreMaximum : null });
    return { status: 200 };
  }

  #postToCanvas(item: string, body: string): Answer {
    const refuse = (status: 400 | 422, message: string) => ({
      status,
      body: JSON.stringify({ errors: { type: status === 400 ? 'bad_request' : 'unprocessable_entity', message } }),
    });
    const column = this.columns.get(item);
    if (!column)
      return { status: 404, body: JSON.stringify({ errors: [{ message: 'The specified resource does not exist.' }] }) };
    const score = JSON.parse(body);
    if (this.unenrolled.has(score.userId)) return refuse(422, 'User not found in course or is not a student');
    const missing = REQUIRED.find((name) => !score[name]);
    if (missing) return refuse(400, `${missing} is missing`);
    if (column.unpublished) return refuse(422, 'This assignment is still unpublished');

    const cell = this.cell(item, score.userId);
    const provided = `Provided timestamp of ${score.timestamp}`;
    if (!isTime(score.timestamp)) return refuse(400, `${provided} not a valid timestamp`);
    if (cell.modifiedAt > Date.parse(score.timestamp))
      return refuse(400, `${provided} before last updated timestamp of ${new Date(cell.modifiedAt).toISOString()}`);

    const clears =
      (score.scoreGiven ?? null) === null || !['FullyGraded', 'PendingManual'].includes(score.gradingProgress);
    if (!clears && !(score.scoreMaximum > 0)) return refuse(422, "cannot be zero if line item's maximum is not zero");
    if (!clears && score.scoreGiven < 0) return refuse(422, 'ScoreGiven must be greater than or equal to 0');

    const extension = score[CANVAS_SUBMISSION] ?? {};
    const submittedAt = score.submission?.submittedAt ?? extension.submitted_at;
    if (submittedAt && !(isTime(submittedAt) && Date.parse(submittedAt) <= this.#now() + 60_000))
      return refuse(400, `Provided submitted_at timestamp of ${submittedAt} in the future`);
    const isNew = (extension.new_submission ?? true) && extension.submission_type !== 'none';
    if (isNew && cell.submissions.length >= (column.allowedAttempts ?? Infinity))
      return refuse(422, 'The maximum number of allowed attempts has been reached for this submission');

    // It counts an attempt whenever the time of submission changes.
    const at = new Date(submittedAt ?? this.#now()).toISOString();
    if (isNew && score.activityProgress !== 'Initialized' && cell.submissions.at(-1) !== at) cell.submissions.push(at);
    const keeps = extension.preserve_score || (!clears && extension.prioritize_non_tool_grade && cell.points !== null);
    if (!keeps) cell.points = clears ? null : (score.scoreGiven * column.maximum) / score.scoreMaximum;
    cell.modifiedAt = Date.parse(score.timestamp);
    return { status: 200, body: JSON.stringify({ resultUrl: `/results/${score.userId}` }) };
  }
}
