import { NotAsleepError } from '../../../apps/server/src/runtime/sandbox/driver.ts';
import { pause } from './memory-storage.ts';

export const WORKSPACE = '/root/workspace/';

const result = (stdout = '', exitCode = 0) => ({
  exitCode,
  timedOut: false,
  stdout: Buffer.from(stdout),
  stderr: Buffer.from(''),
});

/** A sandbox is a set of paths. Its archive is the list of those in the workspace. */
export class FakeSandbox {
  running = true;
  paths = new Set<string>();
  /** Until then it is too busy to pack its files in time. */
  busyUntil = 0;
  note = '';
  standsBy = false;

  constructor(
    readonly id: string,
    readonly holder: string,
    readonly engine: FakeHost,
  ) {}

  async run([program, ...args]: string[], { input, timeoutMs }) {
    if (program.endsWith('stand-by')) return new Promise(() => (this.standsBy = true));
    const packs = program.endsWith('pack-workspace');
    const isScript = program === '/bin/bash';
    if (packs && this.running && Date.now() < this.busyUntil) {
      await pause(timeoutMs);
      return { ...result('', 137), timedOut: true };
    }
    await pause(isScript ? this.engine.scriptMs : 20);
    if (!this.running) throw new Error('the container is not running');
    if (packs) return result(`0\n${JSON.stringify([...this.paths].filter((path) => path.startsWith(WORKSPACE)))}`);
    if (program.endsWith('read-file')) return result(this.paths.has(args[0]) ? 'file\n' : 'missing\n');
    if (isScript) return result('', this.paths.has(WORKSPACE + /test -e (\S+)/.exec(input)![1]) ? 0 : 1);
    if (args[0] === 'tar' && args[1] === '-xz') for (const path of JSON.parse(String(input))) this.paths.add(path);
    return result();
  }

  machine = () => this;
  hangUpTerminals = () => pause(20);
  troubles = async () => [];
  readNote = async () => this.note;
}

/** An engine, which outlasts a server. */
export class FakeHost {
  sandboxes = new Map<string, FakeSandbox>();
  sleeping = new Map<string, { paths: string[]; note: string; sleptAt: number }>();
  /** How long a `script` check runs. */
  scriptMs = 300;
  spareMemoryMb = Infinity;

  open() {
    return {
      name: 'fake',
      engine: { release: async () => undefined },
      images: { lacking: () => [] },
      hasDiskRoom: async () => true,
      hasMemoryRoom: () => true,
      isBusy: () => false,
      spareMemoryMb: () => this.spareMemoryMb,
      headroom: async () => ({ memoryMb: Infinity, diskMb: Infinity }),
      driver: {
        create: async ({ id, holder, wakes }) => {
          const kept = this.sleeping.get(wakes);
          if (wakes && !kept) throw new NotAsleepError('It has gone.');
          const sandbox = new FakeSandbox(id, holder, this);
          if (kept) Object.assign(sandbox, { paths: new Set(kept.paths), note: kept.note });
          this.sandboxes.set(id, sandbox);
          await pause(1500);
          return sandbox;
        },
        get: (id) => this.sandboxes.get(id),
        list: async () => [...this.sandboxes.values()].map(({ id, holder, running }) => ({ id, holder, running })),
        destroy: async (id) => {
          await pause(200);
          const sandbox = this.sandboxes.get(id);
          if (sandbox) sandbox.running = false;
          this.sandboxes.delete(id);
        },
        keepDisk: async (id, note) => {
          await pause(300);
          const sandbox = this.sandboxes.get(id);
          if (!sandbox?.running) throw new Error('the container is not running');
          this.sleeping.set(id, { paths: [...sandbox.paths], note, sleptAt: Date.now() });
        },
        listSleeping: async () => [...this.sleeping].map(([id, { sleptAt }]) => ({ id, sleptAt, diskMb: 1 })),
        removeSleeping: async (id) => void this.sleeping.delete(id),
      },
    };
  }
}
