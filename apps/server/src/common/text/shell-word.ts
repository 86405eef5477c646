/** Text as one word of a shell's command. */
export const shellWord = (text: string): string =>
  /^[\p{L}\p{N}_./:@+-]+$/u.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
