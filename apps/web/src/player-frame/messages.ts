import type { Cast } from '../lib/terminal/cast.ts';

/** A new speed comes with the recording, because the player takes one only when it is made. */
export interface ToFrame {
  cast: Cast;
  speed: number;
}

export type FromFrame = 'listening' | 'shown' | 'failed';
