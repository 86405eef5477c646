import { sveltekit } from '@sveltejs/kit/vite';

export default {
  plugins: [sveltekit()],
  // Fastify's newer `cookie` is hoisted in node_modules, and SvelteKit cannot use it.
  ssr: { noExternal: ['cookie'] },
  // The content policy allows no data: fonts.
  build: { assetsInlineLimit: 0 },
};
