import { pino } from 'pino';
import { codeOf, messageOf, statusOf, traceOf } from './errors.ts';
import type { Settings } from './settings/schema.ts';

/** The ids of what a line is about. They open nothing by themselves. */
export type LogIds = Partial<Record<'learner' | 'sandbox' | 'attempt' | 'student' | 'class' | 'workshop', string>>;

export type LogLine = (message: string, ids?: LogIds) => void;

type Level = 'info' | 'warn' | 'error';

/** What whoever runs the server reads. */
export interface Log {
  info: LogLine;
  /** Something has failed, and Slipway tries again or does without it. Nothing is lost. */
  warn: LogLine;
  /** Something is lost, is a fault of Slipway's, or stays wrong until a person acts. */
  error: LogLine;
  /** Something that happens all the time. Only the JSON log has these. */
  event: (name: string, fields: Record<string, string | number | null | undefined>) => void;
}

const PREFIXES: Record<Level, string> = { info: '', warn: 'Warning: ', error: 'Error: ' };

/** An error that was neither written for a user nor reported by the system or an engine is ours, and needs its trace. */
export function detailsOf(error: unknown): string {
  const fromOutside = statusOf(error) !== undefined || codeOf(error)?.startsWith('ERR_') === false;
  return fromOutside ? messageOf(error) : traceOf(error);
}

/** A message may quote an error that quotes an address, and that can hold a password. */
export function withoutSecrets(message: string, { oidcClientSecret, metricsToken }: Partial<Settings>): string {
  return [oidcClientSecret, metricsToken].reduce<string>(
    (text, secret) => (secret ? text.replaceAll(secret, '…') : text),
    message.replace(/(:\/\/)[^\s/]*@/g, '$1…@'),
  );
}

/** A message may quote a sandbox, which must not be able to control a terminal or to forge a line of the log. */
export function asText(level: Level, message: string, ids: LogIds = {}): string {
  const named = Object.entries<string | undefined>(ids).flatMap(([name, id]) => (id ? `${name} ${id}` : []));
  const text = message.replace(/(?!\n)\p{Cc}/gu, ' ').replaceAll('\n', '\n  ');
  return `${PREFIXES[level]}${named.length > 0 ? `[${named.join(', ')}] ` : ''}${text}`;
}

/** Either form goes to standard error. */
export function openLog(settings: Settings): Log {
  const logger =
    settings.logFormat === 'text'
      ? undefined
      : pino(
          { base: undefined, timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
          process.stderr,
        );
  const at =
    (level: Level): LogLine =>
    (message, ids = {}) => {
      if (logger) logger[level](ids, withoutSecrets(message, settings));
      else console.error(asText(level, withoutSecrets(message, settings), ids));
    };
  return {
    info: at('info'),
    warn: at('warn'),
    error: at('error'),
    event: (event, fields) => logger?.info({ event, ...fields }),
  };
}
