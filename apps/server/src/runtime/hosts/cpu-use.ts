import { cpus } from 'node:os';

const BUSY_SHARE = 0.85;

export function readCpuTimes(): { idle: number; all: number } {
  const cores = cpus().map(({ times }) => times);
  return {
    idle: cores.reduce((sum, { idle }) => sum + idle, 0),
    all: cores.reduce((sum, { user, nice, sys, idle, irq }) => sum + user + nice + sys + idle + irq, 0),
  };
}

/** Gives a function that says whether this machine's CPUs have had little idle time since it was last called. */
export function watchCpuUse(): () => boolean {
  let last = readCpuTimes();
  return () => {
    const before = last;
    last = readCpuTimes();
    return last.idle - before.idle < (1 - BUSY_SHARE) * (last.all - before.all);
  };
}
