import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const require = createRequire(import.meta.url);

// What the page contains, each by a file of it and the way from there to its licence.
const CREDITS = [
  ['asciinema-player', 'asciinema-player', '../LICENSE'],
  ['solid-js', 'solid-js/package.json', 'LICENSE'],
  ['JetBrains Mono', '@fontsource-variable/jetbrains-mono/package.json', 'LICENSE'],
];

const licences = () =>
  CREDITS.map(([name, file, licence]) => {
    const text = readFileSync(join(dirname(require.resolve(file)), licence), 'utf8');
    return `This page contains ${name}, under this licence:\n\n${text.replaceAll('-->', '')}`;
  }).join('\n\n');

/**
 * Builds src/player-frame into player.html. Its script, styles and font are all in that one file, because the frame's
 * policy lets it load nothing.
 * @type {() => import('vite').Plugin}
 */
export const playerFrame = () => ({
  name: 'player-frame',
  apply: 'build',
  async generateBundle() {
    if (this.environment.config.build.ssr) return;
    const entry = fileURLToPath(new URL('src/player-frame/main.ts', import.meta.url));
    const built = await build({
      configFile: false,
      logLevel: 'warn',
      build: { write: false, lib: { entry, formats: ['iife'], name: 'player', cssFileName: 'player' } },
    });
    const files = [built].flat().flatMap((result) => ('output' in result ? result.output : []));
    const script = files.flatMap((file) => (file.type === 'chunk' ? file.code : [])).join('');
    const style = files.flatMap((file) => (file.type === 'asset' ? String(file.source) : [])).join('');
    if (/<\/script|<!--/i.test(script)) this.error("The player's script has text that would end its element.");
    const source = `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>Recorded terminal</title><style>${style}</style></head>
<body><script>${script}</script></body>
</html>
<!--
${licences()}
-->
`;
    this.emitFile({ type: 'asset', fileName: 'player.html', source });
  },
});
