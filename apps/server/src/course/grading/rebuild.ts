import { Writable } from 'node:stream';
import type { Verdict } from '#protocol/verdict';
import { BUSYBOX, mustRun, outputOf, runScript } from '../../runtime/sandbox/commands.ts';
import type { Sandbox } from '../../runtime/sandbox/driver.ts';
import type { WorkspaceArchive } from '../../runtime/workspace/archive.ts';
import type { Check } from './check.ts';
import { Grader, type Exercise } from './grader.ts';
import type { GradingTarget } from './inspection.ts';
import { verdictOf } from './verdict.ts';

/** How an exercise whose answer is files is made again from them. */
export interface Rebuild {
  run: string;
  /** The checks that follow from the files. All of them, if this is not given. */
  checks?: string[];
}

// As long as an answer gets in `lessons test`. What is not built by then fails its checks.
const REBUILD_TIMEOUT_MS = 300_000;
const EMPTY_THE_WORKSPACE = ['find', '.', '-mindepth', '1', '-maxdepth', '1', '-exec', 'rm', '-rf', '{}', '+'];

/** Puts a learner's files in a clean sandbox's workspace, and says whether the archive could be read. */
export async function restoreFiles(sandbox: Sandbox, files: WorkspaceArchive, signal: AbortSignal): Promise<boolean> {
  // What the learner deleted stays deleted. But if large files were not kept, the lesson's own must stand in for them.
  if (files.filesLeftOut === 0) await mustRun(sandbox, EMPTY_THE_WORKSPACE);
  const unpacking = await sandbox.run([BUSYBOX, 'tar', '-xz'], {
    input: files.content,
    timeoutMs: REBUILD_TIMEOUT_MS,
    signal,
  });
  if (unpacking.timedOut) outputOf(unpacking, 'Unpacking the files');
  return unpacking.exitCode === 0;
}

/** Runs the lesson's commands on the workspace, and says whether they succeeded. */
export async function runRebuild(sandbox: Sandbox, { run }: Rebuild, signal: AbortSignal): Promise<boolean> {
  const discard = new Writable({
    write(_chunk, _encoding, done): void {
      done();
    },
  });
  const pipeTo = { stdout: discard, stderr: discard };
  const { exitCode, timedOut } = await runScript(sandbox, run, { timeoutMs: REBUILD_TIMEOUT_MS, pipeTo, signal });
  return exitCode === 0 && !timedOut;
}

export const isRebuilt = ({ id }: Pick<Check, 'id'>, rebuild: Rebuild | undefined): boolean =>
  rebuild !== undefined && (rebuild.checks?.includes(id) ?? true);

/** Grades a learner's files in `clean`: a sandbox that is set up for the lesson, and that they have never been in. */
export async function gradeRebuilt(
  exercise: Exercise,
  rebuild: Rebuild,
  clean: GradingTarget,
  files: WorkspaceArchive,
  signal: AbortSignal,
): Promise<Verdict> {
  // Neither a damaged archive nor a failed build is an error of ours. The checks say what is missing.
  await restoreFiles(clean.sandbox, files, signal);
  await runRebuild(clean.sandbox, rebuild, signal);
  const checks = exercise.checks.filter((check) => isRebuilt(check, rebuild));
  return new Grader({ ...exercise, checks }, clean).gradeFinally();
}

/** A check that was run in both sandboxes must have passed in both. */
export function confirmedBy(rebuilt: Verdict, own: Verdict, { checks }: Exercise): Verdict {
  const results = own.checks.map((result) => {
    const again = rebuilt.checks.find(({ id }) => id === result.id);
    if (!result.passed || !again || again.passed) return result;
    return { ...again, message: `This passed in your sandbox, but not when rebuilt from your files. ${again.message}` };
  });
  return verdictOf(checks, results);
}
