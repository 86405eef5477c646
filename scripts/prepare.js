// npm runs this after an install and before a pack.
import { dirname } from 'node:path';
import '../bin/check-system.js';

const { npm_config_global: isGlobal, npm_config_install_links: copiesLinks, npm_config_prefix: prefix } = process.env;
// To install from git, npm first runs another `npm install` in a temporary clone. Only that one has the URL here.
const gitUrl = process.env._PACOTE_NO_PREPARE_?.split('\n').at(-1);

/** @type {(word: string) => string} */
const quoted = (word) => `'${word.replaceAll("'", String.raw`'\''`)}'`;

// npm 10 passes --global on to that install. It would link the global package to the clone, and then delete the clone.
if (gitUrl && isGlobal === 'true' && copiesLinks !== 'true') {
  const place = prefix && prefix !== dirname(dirname(process.execPath)) ? ` --prefix ${quoted(prefix)}` : '';
  console.error('This version of npm needs one more flag to install Slipway globally from git. Run:');
  console.error(`  npm install --global --install-links --allow-git=root${place} ${quoted(gitUrl)}`);
  process.exit(2);
}

// When the build itself is installing, it goes on from there.
if (!process.env.SLIPWAY_INSTALLING) await import('./build.js');
