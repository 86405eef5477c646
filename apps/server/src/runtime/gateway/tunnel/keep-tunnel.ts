import { addAbortSignal, type Duplex } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { statusOf } from '../../../common/errors.ts';
import { serveTunnel, type TunnelHandler } from './tunnel.ts';

// A tunnel that keeps failing costs an exec each time, so the pause doubles up to the longest.
const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 10_000;

/**
 * Keeps a tunnel open until `signal` is aborted or the sandbox is gone.
 * The result says how the first attempt went; further attempts follow either way.
 */
export function keepTunnel(open: () => Promise<Duplex>, handler: TunnelHandler, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    async function keep(): Promise<void> {
      for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(pauseMs * 2, LONGEST_PAUSE_MS)) {
        const startedAt = Date.now();
        try {
          await serveTunnel(addAbortSignal(signal, await open()), handler, resolve);
          reject(new Error('its link to the gateway ended while starting'));
        } catch (error) {
          reject(error instanceof Error ? error : new Error(String(error)));
          if (statusOf(error) === 404) return;
        }
        if (Date.now() - startedAt > LONGEST_PAUSE_MS) pauseMs = FIRST_PAUSE_MS;
        await sleep(pauseMs, undefined, { signal, ref: false });
      }
    }
    // Only the abort ends up here.
    keep().catch(() => undefined);
  });
}
