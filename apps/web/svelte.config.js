import adapter from '@sveltejs/adapter-static';

const output = process.env.SLIPWAY_SITE_OUTPUT ?? '../../dist/web';

export default {
  compilerOptions: { runes: true },
  kit: {
    adapter: adapter({ pages: output, assets: output, fallback: 'index.html' }),
    // The site is built from the source. Only the server reads the compiled copy that package.json names.
    alias: { '#protocol': '../protocol/src' },
  },
};
