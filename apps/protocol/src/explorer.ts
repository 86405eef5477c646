import { z } from 'zod';

const instruction = z.union([z.array(z.string()), z.string()]).optional();

/** The start of a CMD and ENTRYPOINT explorer, from a lesson's `explorer` block. A list is the exec form. */
export const explorerSchema = z.strictObject({
  entrypoint: instruction,
  cmd: instruction,
  args: z.string().default(''),
  image: z.string().default('demo'),
});

export type ExplorerStart = z.infer<typeof explorerSchema>;
