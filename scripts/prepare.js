// npm runs this after an install and before a pack. When the build itself is installing, it goes on from there.
if (!process.env.SLIPWAY_INSTALLING) await import('./build.js');
