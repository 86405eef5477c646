import { existsSync, readFileSync } from 'node:fs';
import { runOnHost } from './host-command.ts';

/** The ID in /etc/os-release, such as "debian". */
export function distribution(): string | undefined {
  if (!existsSync('/etc/os-release')) return undefined;
  return /^ID="?(\w+)/m.exec(readFileSync('/etc/os-release', 'utf8'))?.[1];
}

export function isRoot(): boolean {
  return process.getuid?.() === 0;
}

/** One unreachable third-party source fails the whole update, so a failure is left for the install to report. */
export async function refreshPackageLists(signal: AbortSignal): Promise<void> {
  await runOnHost('apt-get', ['update', '-qq'], signal).catch(() => {
    signal.throwIfAborted();
  });
}

/** The Debian archive that this machine's own apt uses. */
export async function debianMirror(
  signal: AbortSignal,
  label: 'Debian' | 'Debian-Security' = 'Debian',
): Promise<string | undefined> {
  const sources = await runOnHost('apt-get', ['indextargets', '--format', '$(REPO_URI)', `Label: ${label}`], signal);
  return sources
    .split('\n')
    .flatMap(mirrorsAt)
    .find((uri) => /^https?:/.test(uri));
}

/** Debian's cloud images name a file that lists mirrors. In it, a lower priority comes first, and none comes last. */
function mirrorsAt(uri: string): string[] {
  const path = /^mirror\+file:\/*(\/.*?)\/*$/.exec(uri)?.[1];
  if (path === undefined || !existsSync(path)) return [uri];
  const priorityOf = (line: string): number => Number(/\spriority:(\d+)/.exec(line)?.[1] ?? Number.MAX_SAFE_INTEGER);
  return readFileSync(path, 'utf8')
    .split('\n')
    .sort((a, b) => priorityOf(a) - priorityOf(b))
    .map((line) => line.replace(/\s.*/s, ''));
}

export function canEmbedEngine(): boolean {
  return isRoot() && ['debian', 'ubuntu'].includes(distribution() ?? '');
}

/** Any dockerd that runs without a bridge deletes this one as it starts, whoever is using it. */
export function hasDockerBridge(): boolean {
  return /^ *docker0:/m.test(readFileSync('/proc/net/dev', 'utf8'));
}
