import type { Restart } from './containers.ts';
import type { RunningContainer } from './sleep-note.ts';

const MAX_NAMES = 5;

function listOf(names: string[]): string {
  const shown = names.slice(0, MAX_NAMES).map((name) => `\`${name.replaceAll('`', '')}\``);
  const others = names.length - shown.length;
  return new Intl.ListFormat('en').format(others > 0 ? [...shown, `${String(others)} more`] : shown);
}

const wasOrWere = (names: string[]): string => `${listOf(names)} ${names.length === 1 ? 'was' : 'were'}`;

export interface WokenMachine extends Restart {
  name: string;
  running: RunningContainer[];
}

function sentencesOn({ name, running, engineRuns, started, failed }: WokenMachine, isAlone: boolean): string[] {
  const removed = running.filter(({ temporary }) => temporary).map((container) => container.name);
  const where = isAlone ? '' : ` on \`${name}\``;
  return [
    !engineRuns && `Its Docker engine${where} did not start. Run \`journalctl -u docker\` to see why.`,
    started.length > 0 && `${wasOrWere(started)} started again${where}.`,
    failed.length > 0 && `${listOf(failed)} could not be started again${where}. Try \`docker start\`.`,
    removed.length > 0 && `${wasOrWere(removed)} removed${where} because of \`--rm\`.`,
  ].filter((sentence) => sentence !== false);
}

/** Tells a learner what their sandbox has kept through its sleep, and what it has not. `wanted` are the lesson's machines. */
export function wakeNotice(machines: WokenMachine[], wanted: string[] = []): string {
  const lacking = wanted.filter((name) => !machines.some((machine) => machine.name === name));
  return [
    'Your sandbox is awake, with its files, images, containers, volumes and networks.',
    'This is a new shell, and what programs held only in memory is gone.',
    ...machines.flatMap((machine) => sentencesOn(machine, machines.length === 1)),
    ...(lacking.length > 0
      ? [`The lesson has changed, and now uses ${listOf(lacking)}. Reset the sandbox for that.`]
      : []),
  ].join(' ');
}

export const notWokenNotice = (why: string): string =>
  `Your earlier sandbox here could not be woken. ${why} This is a new one with your saved workspace files, ` +
  'but without your containers, images and volumes.';
