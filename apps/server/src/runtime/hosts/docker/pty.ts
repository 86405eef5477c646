import { chmodSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

export { spawn } from 'node-pty';

// node-pty 1.1.0 is published with its macOS helper not executable, and can start nothing without it.
if (process.platform === 'darwin') {
  try {
    chmodSync(
      join(createRequire(import.meta.url).resolve('node-pty'), `../../prebuilds/darwin-${process.arch}/spawn-helper`),
      0o755,
    );
  } catch {
    // It was compiled here, or installed by another user. If it cannot run, opening a terminal says so.
  }
}
