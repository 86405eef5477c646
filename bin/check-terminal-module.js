// node-pty comes compiled for macOS, and for Linux with glibc 2.28 or later, on x86-64 and 64-bit ARM. Elsewhere its
// install script compiles it, but npm 12 does not run that script unless it is told to.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';

const require = createRequire(import.meta.url);
// Not node-pty's own folder, where its package.json makes npm 10 refuse every command.
const folder = dirname(dirname(require.resolve('node-pty/package.json')));

try {
  require('node-pty');
} catch {
  console.error(`Slipway's terminals need node-pty, which is not compiled for this system.
Install python3, make and g++, and then run this as the user who installed Slipway:
  (cd '${folder.replaceAll("'", String.raw`'\''`)}' && npm exec -c 'node-gyp rebuild -C node-pty')`);
  process.exit(2);
}
