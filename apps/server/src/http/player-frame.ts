import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { PLAYER_FRAME_PATH } from '#protocol/player-frame';
import { installation } from '../common/installation.ts';
import { inlineScriptHashes } from './inline-scripts.ts';
import type { App } from './route-types.ts';

/** What the site's policy needs in `frame-src` for this one address. */
export function playerFrameSource(host: string | undefined): string {
  const name = /^([\w.-]+)(:\d+)?$/.exec(host ?? '')?.[1];
  // A content policy cannot name an IPv6 address.
  return name === undefined ? "'self'" : `${name}:*${PLAYER_FRAME_PATH}`;
}

/**
 * Serves the page that plays recordings. asciinema-player compiles WebAssembly, which the site's policy forbids. So it
 * has a page of its own, which may do that and nothing else: it has no origin, and can load nothing.
 */
export async function servePlayerFrame(app: App): Promise<void> {
  const page = await readFile(join(installation.site, 'player.html'), 'utf8');
  const headers = {
    'content-security-policy': [
      'sandbox allow-scripts',
      "default-src 'none'",
      `script-src ${inlineScriptHashes(page).join(' ')} 'wasm-unsafe-eval'`,
      "style-src 'unsafe-inline'",
      'font-src data:',
      "base-uri 'none'",
      "form-action 'none'",
      "frame-ancestors 'self'",
    ].join('; '),
    'cache-control': 'no-cache',
    etag: `"${createHash('sha256').update(page).digest('base64url')}"`,
  };
  app.get(
    PLAYER_FRAME_PATH,
    { config: { public: true }, schema: { summary: 'The page that plays a recording, in a frame' } },
    (request, reply) => {
      reply.headers(headers);
      // A proxy that compresses the page marks its tag as weak.
      if (request.headers['if-none-match']?.includes(headers.etag)) return reply.code(304).send();
      return reply.type('text/html; charset=utf-8').send(page);
    },
  );
}
