import type { Log, LogIds } from '../../apps/server/src/common/log.ts';

/** A log that keeps its lines. */
export function recordingLog() {
  const lines: ({ level: string; message: string } & LogIds)[] = [];
  const at = (level: string) => (message: string, ids?: LogIds) => void lines.push({ level, message, ...ids });
  const log: Log = { info: at('info'), warn: at('warn'), error: at('error'), event: () => undefined };
  return { log, lines };
}
