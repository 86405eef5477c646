import { setTimeout as sleep } from 'node:timers/promises';
import { SlipwayError } from '../../common/errors.ts';
import { fetchPage } from '../../course/grading/probes/http.ts';
import { GATEWAY_URL } from '../../runtime/gateway/address.ts';
import { mustRun } from '../../runtime/sandbox/commands.ts';
import type { Sandbox } from '../../runtime/sandbox/driver.ts';
import { LearnerEngine } from '../../runtime/sandbox/learner-engine.ts';

/** Something that the course needs of a sandbox, tried for real. `run` returns what it saw, or throws. */
export interface SandboxTrial {
  id: string;
  title: string;
  remedy: string;
  run(sandbox: Sandbox): Promise<string>;
}

// Generous, because a slow machine is not a broken one.
const TIMEOUT_MS = 120_000;

async function output(sandbox: Sandbox, command: string[], input?: string): Promise<string> {
  return (await mustRun(sandbox, command, { timeoutMs: TIMEOUT_MS, input })).toString().trim();
}

const docker = (sandbox: Sandbox, words: string): Promise<string> => output(sandbox, ['docker', ...words.split(' ')]);

const NETFILTER_REMEDY =
  'The sandbox cannot load kernel modules. On the host, run `modprobe -a bridge veth nf_tables nft_compat nft_chain_nat xt_nat xt_MASQUERADE xt_addrtype xt_conntrack`.';

export const sandboxTrials: SandboxTrial[] = [
  {
    id: 'user-namespace',
    title: "The learner's root is not the host's",
    remedy: 'Use an engine without userns-remap or rootless mode.',
    async run(sandbox) {
      const [, hostId] = (await output(sandbox, ['cat', '/proc/self/uid_map'])).split(/\s+/);
      if (hostId === '0') throw new SlipwayError("the sandbox runs as the host's root");
      return `uid ${hostId ?? ''} outside`;
    },
  },
  {
    id: 'inner-engine',
    title: "The learner's engine runs containers",
    remedy:
      "It needs Linux 5.11 or later, for overlayfs in a user namespace, with the host engine's data on ext4, XFS or Btrfs.",
    async run(sandbox) {
      await docker(sandbox, 'run --rm hello-world');
      const engine = new LearnerEngine(sandbox);
      try {
        return `Docker ${(await engine.api.version()).Version}, cgroup v${await docker(sandbox, 'info --format {{.CgroupVersion}}')}`;
      } finally {
        engine.close();
      }
    },
  },
  {
    id: 'ports',
    title: 'Published ports work',
    remedy: NETFILTER_REMEDY,
    async run(sandbox) {
      await docker(sandbox, 'network create doctor');
      await docker(sandbox, 'run -d --name web --network doctor -p 8080:80 nginx');
      const deadline = Date.now() + TIMEOUT_MS / 4;
      for (;;) {
        try {
          return `HTTP ${String((await fetchPage(sandbox, new URL('http://localhost:8080/'))).status)} from nginx`;
        } catch (error) {
          // nginx takes a moment to listen.
          if (Date.now() > deadline) throw error;
          await sleep(200);
        }
      }
    },
  },
  {
    id: 'names',
    title: 'Containers find each other by name',
    remedy: NETFILTER_REMEDY,
    async run(sandbox) {
      await docker(sandbox, 'run --rm --network doctor busybox wget -q -T 20 -O /dev/null http://web/');
      return 'busybox reached web';
    },
  },
  {
    id: 'gateway',
    title: 'The classroom gateway serves images',
    remedy: `Check that the cache folder can be written to. ${NETFILTER_REMEDY}`,
    async run(sandbox) {
      await docker(sandbox, 'pull --quiet busybox');
      await docker(sandbox, `run --rm busybox wget -q -T 20 -O /dev/null ${GATEWAY_URL}/v2/`);
      return 'busybox was pulled, and reached it';
    },
  },
  {
    id: 'limits',
    title: 'Containers can have limits',
    remedy:
      "Turn on the kernel's memory and pids cgroups. On a Raspberry Pi, add `cgroup_enable=memory` to cmdline.txt.",
    async run(sandbox) {
      const limit = await output(sandbox, [
        'docker',
        'run',
        '--rm',
        '--pids-limit',
        '50',
        'busybox',
        'find',
        '/sys/fs/cgroup',
        '-name',
        'pids.max',
        '-exec',
        'cat',
        '{}',
        ';',
      ]);
      const memory = await docker(sandbox, 'info --format {{.MemoryLimit}}');
      if (limit !== '50' || memory !== 'true')
        throw new SlipwayError(`the process limit reads "${limit}", and memory limits are ${memory}`);
      return 'memory and processes';
    },
  },
  {
    id: 'disk-cap',
    title: "A sandbox's disk is limited",
    remedy: '',
    async run(sandbox) {
      const { exitCode } = await sandbox.probe(['test', '-e', '/run/slipway/disk-is-capped'], {
        timeoutMs: TIMEOUT_MS,
      });
      return exitCode === 0
        ? 'by a file system of its own'
        : 'only by measuring it, so a learner can overshoot. For a hard cap, run `modprobe loop` on the host';
    },
  },
  {
    id: 'build',
    title: 'Images build',
    remedy: 'Check the free disk space, and give sandboxes more memory with --sandbox-memory-mb.',
    async run(sandbox) {
      await output(sandbox, ['docker', 'build', '-q', '-'], 'FROM busybox\nRUN touch /built\n');
      return `BuildKit, Compose ${await docker(sandbox, 'compose version --short')}`;
    },
  },
  {
    id: 'terminal',
    title: 'A terminal opens',
    remedy: 'Check that `docker exec` works against this engine, and reinstall Slipway if node-pty is named above.',
    async run(sandbox) {
      const terminal = sandbox.openTerminal({ cols: 80, rows: 24 });
      let screen = '';
      terminal.onOutput((bytes) => (screen += bytes.toString()));
      try {
        const deadline = Date.now() + TIMEOUT_MS / 4;
        while (!screen.includes(' $ ') && Date.now() < deadline) await sleep(50);
        if (!screen.includes(' $ ')) throw new SlipwayError(`no prompt came: ${JSON.stringify(screen.slice(-300))}`);
        return 'bash gave a prompt';
      } finally {
        await terminal.close();
      }
    },
  },
];
