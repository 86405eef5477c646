import { z } from 'zod';

// On a terminal's socket, binary frames are keys one way and output the other. Text frames are these messages.

// The server keeps a copy of the screen, so the size bounds its memory.
export const terminalSizeSchema = z.object({ cols: z.int().min(2).max(500), rows: z.int().min(1).max(200) });

export const viewerMessageSchema = z.discriminatedUnion('type', [
  terminalSizeSchema.extend({ type: z.literal('resize') }),
  /** This many bytes of output have been drawn. */
  z.object({ type: z.literal('ack'), bytes: z.int().positive() }),
]);

export const terminalMessageSchema = z.discriminatedUnion('type', [
  /** Start again from this screen, given as terminal output. */
  terminalSizeSchema.extend({ type: z.literal('screen'), content: z.string() }),
  /** Only to someone who is looking on: the terminal's owner has resized it. */
  terminalSizeSchema.extend({ type: z.literal('size') }),
]);

export type ViewerMessage = z.infer<typeof viewerMessageSchema>;
export type TerminalMessage = z.infer<typeof terminalMessageSchema>;
