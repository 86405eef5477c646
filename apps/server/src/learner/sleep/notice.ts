import type { Restart } from './containers.ts';
import type { RunningContainer } from './sleep-note.ts';

const MAX_NAMES = 5;

function listOf(names: string[]): string {
  const shown = names.slice(0, MAX_NAMES).map((name) => `\`${name.replaceAll('`', '')}\``);
  const others = names.length - shown.length;
  return new Intl.ListFormat('en').format(others > 0 ? [...shown, `${String(others)} more`] : shown);
}

const wasOrWere = (names: string[]): string => `${listOf(names)} ${names.length === 1 ? 'was' : 'were'}`;

/** Tells a learner what their sandbox has kept through its sleep, and what it has not. */
export function wakeNotice(running: RunningContainer[], { engineRuns, started, failed }: Restart): string {
  const removed = running.filter(({ temporary }) => temporary).map(({ name }) => name);
  return [
    'Your sandbox is awake, with its files, images, containers, volumes and networks.',
    'This is a new shell, and what programs held only in memory is gone.',
    !engineRuns && 'Its Docker engine did not start. Run `journalctl -u docker` to see why.',
    started.length > 0 && `${wasOrWere(started)} started again.`,
    failed.length > 0 && `${listOf(failed)} could not be started again. Try \`docker start\`.`,
    removed.length > 0 && `${wasOrWere(removed)} removed because of \`--rm\`.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export const notWokenNotice = (why: string): string =>
  `Your earlier sandbox here could not be woken. ${why} This is a new one with your saved workspace files, ` +
  'but without your containers, images and volumes.';
