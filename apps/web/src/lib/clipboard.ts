function copyByCommand(text: string): boolean {
  let supplied = false;
  const supply = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
    supplied = event.clipboardData !== null;
  };
  document.addEventListener('copy', supply);
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- the clipboard API cannot replace it: see `copyText`
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', supply);
  return copied && supplied;
}

/**
 * Copies text. The clipboard API is the second choice. It answers later, so a quick paste could get the previous text.
 * It is also missing on plain HTTP, which is how a classroom reaches a teacher's laptop.
 */
export async function copyText(text: string): Promise<boolean> {
  if (copyByCommand(text)) return true;
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
