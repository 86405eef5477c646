#!/usr/bin/env node
import { existsSync } from 'node:fs';

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Slipway needs Node.js 20.19 or later, and this is ${process.version}. Install a current LTS release.`);
  process.exit(2);
}

// A checkout installs and builds whatever is out of date. An installed package comes built, without this script.
const buildScript = new URL('../scripts/build.js', import.meta.url);
if (existsSync(buildScript)) await import(buildScript.href);

await import(new URL('../dist/server/cli/main.js', import.meta.url).href);
