import { z } from 'zod';

/** Five idle engines fit in the default limits of one sandbox, and leave room for the learner's containers. */
export const MAX_MACHINES = 5;

/** The host name of the first machine, unless a lesson names its machines. */
export const DEFAULT_MACHINE = 'sandbox';

export const machineNameSchema = z.string().regex(/^(?!localhost$)[a-z]([a-z\d-]{0,28}[a-z\d])?$/, {
  error: 'give a host name such as `node1`: up to 30 small letters, digits and hyphens, and not `localhost`',
});

/** A machine keeps its number, from 1 to MAX_MACHINES, for as long as it exists. */
export const namedMachineSchema = z.object({ number: z.int().min(1).max(MAX_MACHINES), name: machineNameSchema });

export type NamedMachine = z.infer<typeof namedMachineSchema>;

export const ONLY_MACHINE: NamedMachine = { number: 1, name: DEFAULT_MACHINE };
