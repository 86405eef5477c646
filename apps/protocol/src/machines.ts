// The site imports these values, so the schemas are in machine-names.ts. zod would make its pages much larger.

/** Five idle engines fit in the default limits of one sandbox, and leave room for the learner's containers. */
export const MAX_MACHINES = 5;

/** The host name of the first machine, unless a lesson names its machines. */
export const DEFAULT_MACHINE = 'sandbox';

export interface NamedMachine {
  number: number;
  name: string;
}

export const ONLY_MACHINE: NamedMachine = { number: 1, name: DEFAULT_MACHINE };
