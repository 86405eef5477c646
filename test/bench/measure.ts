import { readdirSync, readFileSync } from 'node:fs';

export function percentile(values: number[], percent: number) {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil((values.length * percent) / 100) - 1)];
}

export const median = (values: number[]) => percentile(values, 50);

export async function timed(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** One after another. */
export async function repeat<T>(times: number, work: (index: number) => Promise<T>) {
  const results: T[] = [];
  for (let index = 0; index < times; index++) results.push(await work(index));
  return results;
}

const megabytesIn = (file: string, field: string) =>
  Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(file, 'utf8'))![1]) / 1024;

/** The CPU time that the whole machine has used. */
export function machineCpuSeconds() {
  const [user, nice, system, , , irq, softIrq] = readFileSync('/proc/stat', 'utf8').split(/\s+/).slice(1).map(Number);
  return (user + nice + system + irq + softIrq) / 100;
}

export const availableMb = () => megabytesIn('/proc/meminfo', 'MemAvailable');
export const residentMb = (pid: number) => megabytesIn(`/proc/${pid}/status`, 'VmRSS');

/** The time that a process's threads have spent on a core. */
export const cpuMsOf = (pid: number) =>
  readdirSync(`/proc/${pid}/task`)
    .map((thread) => parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8')) / 1e6)
    .reduce((sum, ms) => sum + ms);

export const say = (text: string) => console.error(`${text}…`);
