import { request } from './api';

/** Saves what the API sends as a file. A plain link would leave the page for the error, if there were one. */
export async function download(path: string, name: string): Promise<void> {
  const url = URL.createObjectURL(await (await request('GET', path)).blob());
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  // Safari reads it a moment later.
  setTimeout(() => {
    URL.revokeObjectURL(url);
  }, 60_000);
}
