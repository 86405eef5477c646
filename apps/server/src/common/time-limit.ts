/**
 * A signal that aborts after `ms`, or when one of `others` does. `AbortSignal.any` holds an `AbortSignal.timeout` only
 * weakly on Node 20, so a garbage collection takes that time limit away.
 */
export function timeLimit(ms: number, ...others: (AbortSignal | undefined)[]): AbortSignal {
  const late = new AbortController();
  const signal = AbortSignal.any([late.signal, ...others.filter((other) => other !== undefined)]);
  setTimeout(() => {
    if (!signal.aborted) late.abort(new DOMException('The operation was aborted due to timeout', 'TimeoutError'));
  }, ms).unref();
  return signal;
}
