import type { Log } from '../common/log.ts';
import { RESTART_CODE } from './supervisor.ts';

// The sandboxes keep running, so whatever is not saved in this time is saved by the next server.
const SAVE_FOR_MS = 30_000;

/**
 * The signal is aborted by a fault that no request or seat has contained. The server's state is then unknown, so it
 * has a limited time to save what it can, and is then ended.
 */
export function watchForFaults(log: Log): AbortSignal {
  const fault = new AbortController();
  process.on('uncaughtException', (error: unknown) => {
    // Not `traceOf`: when nothing has caught a SlipwayError, its stack trace is needed too.
    log.error(
      `Slipway met a fault of its own, and saves what it can. Please report it.\n${error instanceof Error ? String(error.stack) : String(error)}`,
    );
    if (fault.signal.aborted) return;
    setTimeout(() => process.exit(RESTART_CODE), SAVE_FOR_MS);
    fault.abort();
  });
  return fault.signal;
}
