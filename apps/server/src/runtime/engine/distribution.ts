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
export async function debianMirror(signal: AbortSignal): Promise<string | undefined> {
  const sources = await runOnHost('apt-get', ['indextargets', '--format', '$(REPO_URI)', 'Label: Debian'], signal);
  return sources.split('\n').find((uri) => /^https?:/.test(uri));
}

export function canEmbedEngine(): boolean {
  return isRoot() && ['debian', 'ubuntu'].includes(distribution() ?? '');
}

/** Any dockerd that runs without a bridge deletes this one as it starts, whoever is using it. */
export function hasDockerBridge(): boolean {
  return /^ *docker0:/m.test(readFileSync('/proc/net/dev', 'utf8'));
}
