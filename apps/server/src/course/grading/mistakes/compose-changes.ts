import { linesOf, quotedLine, tellingLine } from '../excerpt.ts';
import { COMPOSE_LABELS, nameOf, type Inspection } from '../inspection.ts';
import { code, type Failure, type Mistake } from '../outcome.ts';
import { askCompose, changeTimesOf, sourceOfProject, type ComposeSource } from '../probes/compose.ts';
import { diagnoseRun, mistakeOf } from './diagnose.ts';
import { changeOf } from './evidence/files.ts';

// A stack in a lesson has a handful of services.
const MAX_SERVICES = 8;

/** What `docker compose up` would do now, as it prints it, or the mistake that would stop it. */
export async function planOf(inspection: Inspection, source: ComposeSource): Promise<string | Mistake> {
  const { succeeded, stdout, stderr } = await askCompose(inspection, source, ['--dry-run', 'create']);
  if (succeeded) return stdout + stderr;
  const diagnosis = await diagnoseRun('docker compose up -d', stderr, inspection, source.folder);
  const cause = diagnosis ? mistakeOf(diagnosis) : { id: 'compose-refuses', advice: '' };
  const said = `With your files as they are, \`docker compose up\` stops with ${quotedLine(tellingLine(stderr))}.`;
  return { id: cause.id, advice: `${said} ${cause.advice}`.trim() };
}

async function unappliedChange(inspection: Inspection, name: string): Promise<Mistake | undefined> {
  const [project = '', service] = name.split('/');
  const source = service === undefined ? undefined : await sourceOfProject(inspection, project);
  if (!source || service === undefined) return undefined;
  const [container, changeTimes] = await Promise.all([inspection.container(name), changeTimesOf(inspection, source)]);
  const containers = await inspection.project(project);
  // Variables from the learner's shell would look like a change too, so a file must be the newer one.
  const madeMs = container ? Date.parse(container.Created) : (containers.at(-1)?.Created ?? 0) * 1000;
  if (linesOf(changeTimes).every((line) => changeOf(line).changedMs <= madeMs)) return undefined;

  const key = `plan ${containers.map(({ Id }) => Id).join()} ${changeTimes}`;
  const plan = await inspection.lasting(key, () => planOf(inspection, source));
  // A file that is being edited is often not valid.
  if (typeof plan !== 'string') return { ...plan, unfinished: true };
  if (!container || !plan.replace(/ +/g, ' ').includes(` ${nameOf(container)} Recreate`)) return undefined;
  return {
    id: 'compose-not-applied',
    advice: `You have changed the settings of ${code(service)} since its container was made, and a restart does not apply them. \`docker compose up -d\` does. It replaces the container, so first copy out any data that is not in a volume.`,
    unfinished: true,
  };
}

/** PROJECT/SERVICE for each Compose service that has a container. */
export async function servicesIn(inspection: Inspection): Promise<string[]> {
  const names = (await inspection.containers()).flatMap(({ Labels }) => {
    const [project, service] = [Labels[COMPOSE_LABELS.project], Labels[COMPOSE_LABELS.service]];
    return project && service ? `${project}/${service}` : [];
  });
  return [...new Set(names)].slice(0, MAX_SERVICES);
}

/** Advice about a container is no use while its Compose file already says something else, so that comes first. */
export async function withUnappliedChange(failure: Failure, names: string[], inspection: Inspection): Promise<Failure> {
  if (failure.mistake?.declared) return failure;
  for (const name of names) {
    // The verdict must not depend on this.
    const mistake = await unappliedChange(inspection, name).catch(() => undefined);
    if (mistake) return { ...failure, mistake };
  }
  return failure;
}
