import { request } from '$lib/api';
import { download } from '$lib/download';

/** Where numbers have a decimal comma, Excel splits a CSV file at semicolons. */
export const usualDelimiter = (): 'comma' | 'semicolon' =>
  (1.5).toLocaleString().includes(',') ? 'semicolon' : 'comma';

export const downloadCsv = (
  classId: string,
  name: 'gradebook.csv' | 'links.csv',
  delimiter = usualDelimiter(),
): Promise<void> =>
  download(request('GET', `/api/teach/classes/{classId}/${name}`, { path: { classId }, query: { delimiter } }), name);
