import type { Load } from '../../sandbox/sandbox-time.ts';
import type { Agent } from './agent.ts';
import { readLines } from './read-lines.ts';

// A host with cgroup v1 may have the v2 tree too, in a folder of its own.
const FILES = [
  ...['/sys/fs/cgroup', '/sys/fs/cgroup/unified'].flatMap((folder) =>
    ['cpu.pressure', 'io.pressure', 'memory.pressure', 'cpu.stat'].map((file) => `${folder}/${file}`),
  ),
  '/sys/fs/cgroup/cpuacct/cpuacct.usage',
  '/proc/stat',
  '/proc/*/task/*/stat',
];
// The lines that `parseLoad` reads: stalls, CPU time in v2 and in v1, the host's CPUs and their work, and busy threads.
const LINES = String.raw`^(full |usage_usec |[0-9]+$|cpu[0-9]|procs_running |[0-9]+ \(.*\) [RD] )`;
// These run because a reading is being taken.
const READERS = ['grep', 'agent'];

/** Reads a cgroup's pressure stall information and CPU time, and the `stat` lines of its threads. */
export function parseLoad(text: string): Load {
  const all = (pattern: RegExp): string[] => [...text.matchAll(pattern)].map(([, part = '']) => part);
  const stalls = all(/^full .* total=(\d+)$/gm);
  const [microseconds, nanoseconds] = [all(/^usage_usec (\d+)$/gm)[0], all(/^(\d+)$/gm)[0]];
  // One of those that run is taking this reading.
  const hostIsBusy = Number(all(/^procs_running (\d+)$/gm)[0]) - 1 > all(/^(cpu)\d/gm).length;
  return {
    stalledMs: stalls.length > 0 ? stalls.reduce((sum, total) => sum + Number(total) / 1000, 0) : undefined,
    cpuMs: microseconds === undefined ? Number(nanoseconds ?? 0) / 1e6 : Number(microseconds) / 1000,
    wantsCpu: all(/^\d+ \((.*)\) R /gm).some((name) => !READERS.includes(name)),
    // On an idle host this is no sign of waiting: with cgroup v1, a paused container is in that state too.
    heldUp: hostIsBusy && /^\d+ \(.*\) D /m.test(text),
  };
}

export const readLoad = async (agent: Promise<Agent>): Promise<Load> => parseLoad(await readLines(agent, LINES, FILES));
