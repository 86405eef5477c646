import { SlipwayError } from '../../common/errors.ts';
import type { ListedFile } from '../../common/text/list-files.ts';
import { MB, sizeText } from '../../common/text/sizes.ts';

/** Thirty times Slipway's own course. Every command reads them all. */
export const MAX_LESSONS = 2000;
// A whole course is held in the server's memory.
const MAX_COURSE_BYTES = 2048 * MB;

/** Adds up the lessons and images of one course, before each is read. */
export class CourseBudget {
  #bytes = 0;

  spend(folder: string, files: ListedFile[]): void {
    const total = files.reduce((sum, { bytes = 0 }) => sum + bytes, this.#bytes);
    if (total > MAX_COURSE_BYTES)
      throw new SlipwayError(
        `${folder}: with this, the course is larger than ${sizeText(MAX_COURSE_BYTES)}; remove its largest files`,
        'invalid',
      );
    this.#bytes = total;
  }
}
