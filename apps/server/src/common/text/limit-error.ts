import { SlipwayError } from '../errors.ts';

/** A text is beyond a limit. The message is "cause; remedy", and whoever knows the file puts its name in front. */
export class LimitError extends SlipwayError {
  readonly line: number;

  constructor(message: string, line = 1) {
    super(message, 'invalid');
    this.line = line;
  }
}

/** Runs `read`, and gives a limit's error the file and the line. `firstLine` is where the text starts in the file. */
export function inFile<T>(file: string, firstLine: number, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    throw new SlipwayError(`${file}:${String(error.line + firstLine - 1)}: ${error.message}`, 'invalid');
  }
}
