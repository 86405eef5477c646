import type { EventEmitter } from 'node:events';

/**
 * Sends whatever an emitter's listeners throw to `onFault`. Otherwise it would reach whoever emitted the event, which
 * is often a timer or a stream, and so the whole process.
 */
export function containListeners(emitter: Pick<EventEmitter, 'emit'>, onFault: (error: unknown) => void): void {
  const emit = emitter.emit.bind(emitter);
  emitter.emit = (...args): boolean => {
    try {
      return emit(...args);
    } catch (error) {
      onFault(error);
      return true;
    }
  };
}
