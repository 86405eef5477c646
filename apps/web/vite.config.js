import { sveltekit } from '@sveltejs/kit/vite';
import { playerFrame } from './player-frame.config.js';

export default {
  plugins: [sveltekit(), playerFrame()],
  // Fastify's newer `cookie` is hoisted in node_modules, and SvelteKit cannot use it.
  ssr: { noExternal: ['cookie'] },
  build: {
    // The content policy allows no data: fonts.
    assetsInlineLimit: 0,
    // The site contains copies of its packages, and their licences must go with them.
    license: { fileName: 'licences.md' },
  },
};
