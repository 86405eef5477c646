import { download } from '$lib/download';

/** Where numbers have a decimal comma, Excel splits a CSV file at semicolons. */
export const usualDelimiter = (): 'comma' | 'semicolon' =>
  (1.5).toLocaleString().includes(',') ? 'semicolon' : 'comma';

export const downloadCsv = (base: string, name: string, delimiter = usualDelimiter()): Promise<void> =>
  download(`${base}/${name}?delimiter=${delimiter}`, name);
