import { createHash } from 'node:crypto';

/** The sources with which a content security policy allows exactly the scripts that are written in a page. */
export const inlineScriptHashes = (page: string): string[] =>
  [...page.matchAll(/<script>(.*?)<\/script>/gs)].map(
    ([, script = '']) => `'sha256-${createHash('sha256').update(script).digest('base64')}'`,
  );
