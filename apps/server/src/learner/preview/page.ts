import { STATUS_CODES, type ServerResponse } from 'node:http';

const escape = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${String(character.charCodeAt(0))};`);

/** Slipway's own word in place of a preview. Backticks in `text` mark code. */
export function sendPage(response: ServerResponse, status: number, title: string, text: string): void {
  if (response.headersSent || response.destroyed) return;
  const body = text.split('`').map((part, index) => (index % 2 ? `<code>${escape(part)}</code>` : escape(part)));
  // The reason is given, because a refused answer of the app's may have left its own behind.
  response.writeHead(status, STATUS_CODES[status], {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'",
    'cache-control': 'no-store',
  });
  response.end(`<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width">
<title>${escape(title)}</title>
<body style="font: 15px/1.6 system-ui, sans-serif; color: #1b2530; background: #fff">
<main style="max-width: 32rem; margin: 10vh auto 0; padding: 0 1rem">
<h1 style="font-size: 1.15rem">${escape(title)}</h1>
<p>${body.join('')}</p>
</main>
</html>`);
}
