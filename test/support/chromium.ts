import { chromium } from 'playwright-core';
import { findProgram } from '../../apps/server/src/runtime/engine/host-command.ts';

export function launchChromium() {
  // The headless shell is Chromium without its window, which is costly to make for each test.
  const installed = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
    .map((name) => findProgram(name))
    .find(Boolean);
  // Every name leads to loopback, so the browser reaches nothing but the tests' own servers.
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--no-proxy-server',
    // Playwright can lose a frame that moves between processes twice in quick succession, as an LTI launch's does.
    // Origins, cookies and frame rules hold just as well in one process.
    '--disable-site-isolation-trials',
    '--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE *.localhost, EXCLUDE 127.*',
  ];
  return chromium.launch({ executablePath: process.env.CHROMIUM_PATH ?? installed, args });
}
