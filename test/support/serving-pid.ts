import { readFileSync } from 'node:fs';

/** The process that serves, which is the child of the one that `slipway serve` started. */
export function servingPid(pid: number) {
  const child = Number(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8'));
  if (!child) throw new Error(`The process ${pid} does not have one child.`);
  return child;
}
