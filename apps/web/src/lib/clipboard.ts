/** Copies text. The clipboard API is missing on plain HTTP, which is how a classroom reaches a teacher's laptop. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const supply = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    document.addEventListener('copy', supply);
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- the only way there is without the clipboard API
    const copied = document.execCommand('copy');
    document.removeEventListener('copy', supply);
    return copied;
  }
}
