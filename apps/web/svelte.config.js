import adapter from '@sveltejs/adapter-static';

const output = process.env.SLIPWAY_SITE_OUTPUT ?? '../../dist/web';

export default {
  compilerOptions: { runes: true },
  kit: {
    adapter: adapter({ pages: output, assets: output, fallback: 'index.html' }),
    // The one folder of the server that the site may import from.
    alias: { $wire: '../server/src/wire' },
  },
};
