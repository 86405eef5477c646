import { z } from 'zod';
import { readFile } from '../../../runtime/sandbox/commands.ts';
import { defineCheck } from '../check.ts';
import { containerSchema } from '../fields.ts';
import type { Container } from '../inspection.ts';
import { runningContainer } from '../mistakes/not-running.ts';
import { code, codeList, fail, notYet, PASS, type Mistake } from '../outcome.ts';

// In the order of their bits, as in the kernel's capability.h.
const CAPABILITIES = `CHOWN DAC_OVERRIDE DAC_READ_SEARCH FOWNER FSETID KILL SETGID SETUID SETPCAP LINUX_IMMUTABLE
  NET_BIND_SERVICE NET_BROADCAST NET_ADMIN NET_RAW IPC_LOCK IPC_OWNER SYS_MODULE SYS_RAWIO SYS_CHROOT SYS_PTRACE
  SYS_PACCT SYS_ADMIN SYS_BOOT SYS_NICE SYS_RESOURCE SYS_TIME SYS_TTY_CONFIG MKNOD LEASE AUDIT_WRITE AUDIT_CONTROL
  SETFCAP MAC_OVERRIDE MAC_ADMIN SYSLOG WAKE_ALARM BLOCK_SUSPEND AUDIT_READ PERFMON BPF CHECKPOINT_RESTORE`.split(
  /\s+/,
);
// /proc/PID/status has about 1.5 kB.
const MAX_STATUS_BYTES = 16 * 1024;

export const privilegesCheck = defineCheck({
  kind: 'privileges',
  fields: {
    container: containerSchema,
    capabilities: z.array(z.enum(CAPABILITIES)).optional().describe('It has no capability but these.'),
    atMost: z.int().min(0).optional().describe('It has no more capabilities than this.'),
    noNewPrivileges: z.boolean().default(false).describe('No program in it can gain privileges.'),
  },
  objection: ({ capabilities, atMost, noNewPrivileges }) =>
    (capabilities ?? atMost) !== undefined || noNewPrivileges
      ? undefined
      : 'give `capabilities`, `atMost` or `noNewPrivileges`',
  about: ({ container }) => [container],
  async run({ container: name, capabilities, atMost, noNewPrivileges }, inspection) {
    const container = await runningContainer(inspection, name);
    if ('passed' in container) return container;
    const file = await readFile(inspection.sandbox, `/proc/${String(container.State.Pid)}/status`, MAX_STATUS_BYTES);
    const status = file.kind === 'file' ? file.content.toString() : '';
    // The bounding set, which is all that any of its processes can ever get.
    const mask = /^CapBnd:\s*([0-9a-f]{1,16})$/m.exec(status)?.[1];
    if (mask === undefined) return notYet(`${code(name)} to be running`, 'its main process has ended');
    if (noNewPrivileges && !/^NoNewPrivs:\s*1$/m.test(status)) {
      const options = (container.HostConfig.SecurityOpt as string[] | null) ?? [];
      const found = options.length > 0 ? `its security options are ${codeList(options)}` : 'it has no security option';
      return fail(`${code(name)} to run with \`no-new-privileges\``, found);
    }

    const held = CAPABILITIES.filter((_, bit) => (BigInt(`0x${mask}`) >> BigInt(bit)) & 1n);
    const others = held.filter((capability) => capabilities && !capabilities.includes(capability));
    if (others.length > 0)
      return fail(
        `${code(name)} to have only the capabilities that are allowed`,
        `it has ${codeList(others)}`,
        whyHeld(container),
      );
    if (atMost === undefined || held.length <= atMost) return PASS;
    const found = `it has ${String(held.length)}: ${codeList(held)}`;
    return fail(`${code(name)} to have at most ${String(atMost)} capabilities`, found, whyHeld(container));
  },
});

function whyHeld({ HostConfig }: Container): Mistake | undefined {
  if (HostConfig.Privileged)
    return { id: 'privileged', advice: '`--privileged` gives every capability back, whatever you drop.' };
  if (((HostConfig.CapDrop as string[] | null) ?? []).some((name) => name.toUpperCase() === 'ALL')) return undefined;
  return {
    id: 'default-capabilities',
    advice: "It was started without `--cap-drop ALL`, so it keeps Docker's default capabilities.",
  };
}
