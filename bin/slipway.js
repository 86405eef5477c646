#!/usr/bin/env node
import { existsSync } from 'node:fs';
import './check-system.js';

// A checkout installs and builds whatever is out of date. An installed package comes built, without this script.
const buildScript = new URL('../scripts/build.js', import.meta.url);
if (existsSync(buildScript)) await import(buildScript.href);

await import('./check-terminal-module.js');
await import(new URL('../dist/server/cli/main.js', import.meta.url).href);
