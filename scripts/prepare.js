// npm runs this after an install and before a pack.
const { npm_config_global: isGlobal, npm_config_install_links: copiesLinks, SLIPWAY_INSTALLING } = process.env;

// Otherwise npm links the global package to its temporary clone, unpacks into that while we build, and then deletes it.
if (isGlobal === 'true' && copiesLinks !== 'true' && import.meta.url.includes('/git-clone')) {
  console.error('To install Slipway globally from git, add a flag: npm install --global --install-links git+URL');
  process.exit(2);
}

// When the build itself is installing, it goes on from there.
if (!SLIPWAY_INSTALLING) await import('./build.js');
