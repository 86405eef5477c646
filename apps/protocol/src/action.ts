import { z } from 'zod';
import { machineNameSchema } from './machine-names.ts';

/** How a lesson's button differs from a plain Run or Save. It is the button's `data-options`. */
export const actionOptionsSchema = z.object({
  /** The first machine, if this is not given. */
  machine: machineNameSchema.optional(),
  /** Each machine's terminals count from 1. */
  terminal: z.int().min(1).max(6).optional(),
  /** Ctrl-C goes first. */
  interrupt: z.boolean().optional(),
  noEnter: z.boolean().optional(),
  edit: z.enum(['append', 'prepend', 'replace']).optional(),
  /** The text that `replace` replaces. */
  marker: z.string().optional(),
});

export type ActionOptions = z.infer<typeof actionOptionsSchema>;
