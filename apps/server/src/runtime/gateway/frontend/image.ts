import { FRONTEND_PORT, GATEWAY_ADDRESS } from '../address.ts';

/** The image that `# syntax=docker/dockerfile:1` names. BuildKit runs it, and it reads the Dockerfile. */
export const FRONTEND_IMAGE = 'docker/dockerfile';

// It sends its environment as one line, joins BuildKit's streams to forward.ts, and exits when that ends the connection.
const JOIN = '{ env -0 | base64 -w 0; echo; dd bs=64k <&7; } & dd bs=64k >&8 2>/dev/null';
const SCRIPT = `exec 7<&0 8>&1; exec nc ${GATEWAY_ADDRESS} ${String(FRONTEND_PORT)} -e /bin/sh -c '${JOIN}'`;

/** What makes the busybox image a substitute for that image, when the real one cannot be had. */
export const FRONTEND_CONFIG = {
  Env: ['PATH=/bin'],
  Entrypoint: ['/bin/sh', '-c', SCRIPT],
  Labels: {
    'dev.slipway.course-build': "It passes the Dockerfile to the engine's built-in frontend; not the official image.",
    'moby.buildkit.frontend.caps': ['inputs', 'subrequests', 'contexts']
      .map((name) => `moby.buildkit.frontend.${name}`)
      .join(),
  },
};
