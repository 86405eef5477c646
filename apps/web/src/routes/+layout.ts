// The server is Fastify, which serves this site as static files.
export const ssr = false;
