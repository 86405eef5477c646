/** Saves what the API sends as a file. A plain link would leave the page for the error, if there were one. */
export async function download(answer: Promise<Response>, name: string): Promise<void> {
  const content = await (await answer).blob().catch(() => {
    throw new Error('The download stopped before it was complete, so nothing was saved. Try again.');
  });
  const url = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  // Safari reads it a moment later.
  setTimeout(() => {
    URL.revokeObjectURL(url);
  }, 60_000);
}
