import type { Place } from '#protocol/coach';
import { WORKSPACE } from '../../../runtime/sandbox/commands.ts';
import type { EngineEvent } from '../../../runtime/sandbox/learner-engine.ts';
import { COMPOSE_LABELS, nameOf, type Inspection } from '../inspection.ts';
import { code, type Mistake } from '../outcome.ts';
import { readLogs } from '../probes/logs.ts';
import { CATALOGUE, type CatalogueEntry } from './catalogue/catalogue.ts';
import type { Finding } from './catalogue/entry.ts';
import { hasFailed, likeliestFirst, withoutCleanUp } from './evidence/failure.ts';
import { Files } from './evidence/files.ts';
import type { FinishedCommand } from './evidence/finished-command.ts';
import { mayUseOtherEngine } from './evidence/other-engine.ts';
import { eventsOfRun, groupsIn, isMadeBy, linesIn, pathIn, type Classroom, type Scene } from './evidence/scene.ts';
import { optionNamed, readCalls, type Call } from './syntax/call.ts';
import { corrected } from './syntax/correct.ts';

/** What went wrong with one command, and what to do. */
export interface Diagnosis {
  id: string;
  title: string;
  cause: string;
  remedy: string;
  fix?: string;
  place?: Place;
  lessonId?: string;
  /** The call that it is about. */
  call: Call;
}

export interface Examination {
  inspection: Inspection;
  /** The default is the whole catalogue. */
  entries?: CatalogueEntry[];
  classroom?: Classroom;
}

const ANY_DOCKER = /^(?!\$ )/;
const PROMPT = /^(\S+@\S+:\S*[#$]|\S+ [#$]|[#$]|>>>|\S+=?[#>])( |$)/;
// Shorter lines, such as `ok`, can be in a command by chance.
const MIN_ECHO_CHARACTERS = 12;

export const kindOf = ({ action, program }: Call): string => action || `$ ${program}`;

export const adviceOf = ({ cause, remedy, fix }: Diagnosis): string =>
  [cause, remedy, fix && `Try ${code(fix)}.`].filter(Boolean).join(' ');

/** For a check, which offers no command. */
export const mistakeOf = (diagnosis: Diagnosis): Mistake => ({
  id: diagnosis.id,
  advice: adviceOf({ ...diagnosis, fix: undefined }),
});

/** With those of a script that the command runs. */
async function callsOf({ text, folder }: FinishedCommand, files: Files): Promise<Call[]> {
  const calls = readCalls(text, folder);
  const runner = calls.find(({ words, program }) => /^(ba)?sh$|^source$|\.sh$/.test(program) && words.length > 0);
  const name = runner?.words.find((word) => word.text.endsWith('.sh'))?.text;
  const script = runner && name !== undefined ? await files.text(pathIn({ call: runner }, name)) : undefined;
  return runner && script ? [...calls, ...readCalls(script, runner.folder, false)] : calls;
}

/** A container that has not started still holds its name, and is in the way of a second try. */
async function removalsFor(scene: Scene, { fix, first }: Finding): Promise<string[]> {
  const again = scene.call.action === 'run' && typeof fix !== 'string' && Boolean(fix ?? first);
  const id =
    again && (optionNamed(scene.call, '--name') ?? scene.occasion === 'success')
      ? eventsOfRun(scene)[0]?.id
      : undefined;
  const left = id === undefined ? undefined : await scene.inspection.containerById(id);
  if (!left || (left.HostConfig.AutoRemove && !left.State.Running)) return [];
  return [`docker rm ${left.State.Running ? '-f ' : ''}${nameOf(left)}`];
}

async function firstConfirmed(scenes: Scene[], entries: CatalogueEntry[]): Promise<Diagnosis | undefined> {
  for (const candidate of entries) {
    const { on = ANY_DOCKER, after = ['failure', 'death'], sign } = candidate;
    for (const scene of scenes.filter(({ call, occasion }) => after.includes(occasion) && on.test(kindOf(call)))) {
      const groups = sign ? groupsIn(scene.lines, sign) : [];
      // The engine may be down, or the thing in question may have just gone. Either way, this cause is not confirmed.
      const finding = groups && (await (async () => candidate.confirm(scene, groups))().catch(() => undefined));
      if (!finding) continue;
      const { id, title, remedy, lesson } = entries.find((entry) => entry.id === finding.id) ?? candidate;
      const { call, command } = scene;
      const first = [...(await removalsFor(scene, finding)), ...(finding.first ? [finding.first] : [])];
      const correction = finding.fix || (finding.first ? [] : undefined);
      const fix = correction && corrected(command.text, call, first, correction);
      return {
        id,
        title,
        cause: finding.cause,
        remedy: finding.remedy ?? remedy,
        fix,
        place: finding.place,
        lessonId: lesson,
        call,
      };
    }
  }
  return undefined;
}

/** Explains a command that has ended. It is undefined where nothing is confirmed. */
export async function diagnose(
  command: FinishedCommand,
  { inspection, entries = CATALOGUE, classroom }: Examination,
): Promise<Diagnosis | undefined> {
  const files = new Files(inspection.sandbox);
  const occasion = hasFailed(command) ? 'failure' : 'success';
  // A line that the command itself spells out is an `echo`, however much it looks like an error.
  const output = linesIn(command.output).filter(
    (line) => line.length < MIN_ECHO_CHARACTERS || !command.text.includes(line.trim()),
  );
  // Its exit code is that of the last command in a shell of the container's, and an error there may be long past.
  if (
    output.some((line) => PROMPT.test(line)) &&
    /docker .*(-[dt]?it?d?|-ti|attach)\b/.test(command.text.slice(0, 2000))
  )
    return undefined;
  const calls = occasion === 'failure' ? await callsOf(command, files) : readCalls(command.text, command.folder);
  const lines = withoutCleanUp(calls, output);
  // This machine's containers and ports are no evidence about a command that another machine's engine has answered.
  const remote =
    inspection.machines.length > 1 ? await Promise.all(calls.map((call) => mayUseOtherEngine(call, files))) : [];
  return firstConfirmed(
    likeliestFirst(calls, lines).map((call) => ({
      occasion,
      command,
      call,
      calls,
      lines,
      inspection,
      files,
      classroom,
    })),
    remote.includes(true)
      ? entries.filter(({ id, aboutTyping }) => id === 'other-engine-chosen' || aboutTyping)
      : entries,
  );
}

/** For a command that a check has run, and that has failed. */
export function diagnoseRun(
  text: string,
  output: string,
  inspection: Inspection,
  folder = WORKSPACE,
): Promise<Diagnosis | undefined> {
  const times = { startedAtMs: Infinity, endedAtMs: Infinity };
  return diagnose({ text, output, folder, exitCode: 1, pipeCodes: [], interrupted: false, ...times }, { inspection });
}

/** Explains the end of a container that the command started. `output` stands in for its log. */
export async function diagnoseDeath(
  command: FinishedCommand,
  event: EngineEvent,
  examination: Examination,
  output?: string,
): Promise<Diagnosis | undefined> {
  const { inspection, entries = CATALOGUE, classroom } = examination;
  const calls = readCalls(command.text, command.folder);
  const call = calls.findLast((candidate) => {
    if (candidate.action === 'run') return isMadeBy(candidate, event);
    if (/^(start|restart)$/.test(candidate.action))
      return candidate.operands.some(({ text }) => text === event.name || event.id.startsWith(text));
    return /^compose (up|start|restart)$/.test(candidate.action) && event.attributes[COMPOSE_LABELS.oneOff] === 'False';
  });
  if (!call) return undefined;
  // `compose up` exits 0 when a service fails, so it never counts as attached.
  const attached =
    call.action === 'run'
      ? !optionNamed(call, '-d', '--detach')
      : optionNamed(call, '-a', '-i', '--attach') !== undefined;
  // In the foreground, a failure is the command's own, and has been looked at.
  if (attached && event.attributes.exitCode !== '0') return undefined;

  const found = await inspection.containerById(event.id);
  const container = found?.HostConfig.AutoRemove ? undefined : found;
  const lines = linesIn(output ?? (container ? await readLogs(inspection, container) : ''));
  const scene: Scene = {
    occasion: 'death',
    command,
    call,
    calls,
    lines,
    dead: { event, container, inBackground: !attached },
    inspection,
    files: new Files(inspection.sandbox),
    classroom,
  };
  // After a clean exit, an error in the log was not the cause.
  return firstConfirmed(
    [scene],
    event.attributes.exitCode === '0' ? entries.filter(({ after }) => after?.includes('death')) : entries,
  );
}
