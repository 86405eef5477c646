import { posix } from 'node:path';
import { BUSYBOX, QUICK_TIMEOUT_MS } from '../../../runtime/sandbox/commands.ts';
import { COMPOSE_LABELS, type Inspection } from '../inspection.ts';
import { EngineTimeoutError } from '../verdict.ts';

// The files that Compose finds by itself.
const USUAL_FILE = /^(docker-)?compose(\.override)?\.ya?ml$/;

/** Where Compose reads a project from. */
export interface ComposeSource {
  project: string;
  folder: string;
  /** Those given with `-f`. With none, Compose also finds an override file that is newer than the containers. */
  files: string[];
}

/** As the project's newest container records it. */
export async function sourceOfProject(inspection: Inspection, project: string): Promise<ComposeSource | undefined> {
  const [newest] = await inspection.project(project);
  const folder = newest?.Labels[COMPOSE_LABELS.folder];
  if (!newest || !folder?.startsWith('/')) return undefined;
  const files = (newest.Labels[COMPOSE_LABELS.files] ?? '').split(',').filter((file) => file.startsWith('/'));
  const usual = files.every((file) => posix.dirname(file) === folder && USUAL_FILE.test(posix.basename(file)));
  return { project, folder, files: usual ? [] : files };
}

/** When each file of settings beside the project was last changed, as lines of `stat`. Running Compose costs far more. */
export function changeTimesOf(inspection: Inspection, { folder, files }: ComposeSource): Promise<string> {
  const settings = ['(', '-name', '*.yaml', '-o', '-name', '*.yml', '-o', '-name', '*.env', ')'];
  const each = ['-exec', BUSYBOX, 'stat', '-c', '%y %n', '{}', '+'];
  const command = [BUSYBOX, 'find', folder, ...files, '-maxdepth', '1', '-type', 'f', ...settings, ...each];
  return inspection.once(command.join(' '), async () =>
    (await inspection.sandbox.run(command, { timeoutMs: QUICK_TIMEOUT_MS })).stdout.toString(),
  );
}

export interface ComposeResult {
  succeeded: boolean;
  stdout: string;
  stderr: string;
}

/** Runs a Compose command that changes nothing. */
export async function askCompose(
  { sandbox }: Inspection,
  { project, folder, files }: ComposeSource,
  words: string[],
  env: Record<string, string> = {},
): Promise<ComposeResult> {
  const variables = Object.entries({ ...env, DOCKER_CONTEXT: 'default' }).map((entry) => entry.join('='));
  const options = ['--project-directory', folder, '-p', project, ...files.flatMap((file) => ['-f', file])];
  const { exitCode, timedOut, stdout, stderr } = await sandbox.run(
    [BUSYBOX, 'env', ...variables, '/usr/bin/docker', 'compose', ...options, ...words],
    { timeoutMs: QUICK_TIMEOUT_MS },
  );
  if (timedOut) throw new EngineTimeoutError('Compose took too long');
  return { succeeded: exitCode === 0, stdout: stdout.toString(), stderr: stderr.toString() };
}
