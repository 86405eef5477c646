import { z } from 'zod';
import { MAX_MACHINES } from './machines.ts';

export const machineNameSchema = z.string().regex(/^(?!localhost$)[a-z]([a-z\d-]{0,28}[a-z\d])?$/, {
  error: 'give a host name such as `node1`: up to 30 small letters, digits and hyphens, and not `localhost`',
});

/** A machine keeps its number, from 1 to MAX_MACHINES, for as long as it exists. */
export const namedMachineSchema = z.object({ number: z.int().min(1).max(MAX_MACHINES), name: machineNameSchema });
