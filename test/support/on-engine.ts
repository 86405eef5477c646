import { delimiter, dirname } from 'node:path';
import { inject } from 'vitest';

/**
 * The variables with which a command uses this engine and no other, whatever its cache folder.
 * By default that is the tests' engine.
 */
export const onEngine = (host: string = inject('endpoint').host) => ({
  SLIPWAY_ENGINE: 'user',
  DOCKER_HOST: host,
  PATH: [dirname(inject('client')), process.env.PATH].join(delimiter),
});
