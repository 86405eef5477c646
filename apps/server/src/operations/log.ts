import { pino } from 'pino';
import type { Settings } from '../settings/schema.ts';

export interface Log {
  /** Something for whoever runs the server to read. */
  say: (message: string, level?: 'info' | 'error') => void;
  /** Something that happens all the time. Only the JSON log has these. */
  event: (name: string, fields: Record<string, string | number | null | undefined>) => void;
}

/** A message may quote an error that quotes an address, and that can hold a password. */
export function withoutSecrets(message: string, { oidcClientSecret, metricsToken }: Partial<Settings>): string {
  return [oidcClientSecret, metricsToken].reduce<string>(
    (text, secret) => (secret ? text.replaceAll(secret, '…') : text),
    message.replace(/(:\/\/)[^\s/]*@/g, '$1…@'),
  );
}

/** Either form goes to standard error. */
export function openLog(settings: Settings): Log {
  if (settings.logFormat === 'text') {
    return {
      say: (message) => {
        console.error(withoutSecrets(message, settings));
      },
      event: () => undefined,
    };
  }
  const logger = pino(
    { base: undefined, timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
    process.stderr,
  );
  return {
    say: (message, level = 'info') => {
      logger[level](withoutSecrets(message, settings));
    },
    event: (event, fields) => {
      logger.info({ event, ...fields });
    },
  };
}
