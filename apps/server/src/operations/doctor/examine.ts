import { messageOf, SlipwayError } from '../../common/errors.ts';
import type { Settings } from '../../common/settings/schema.ts';
import { loadCourse } from '../../course/lessons/load-course.ts';
import { openInstance, sandboxLabelOf } from '../../data/instance.ts';
import { repositoriesOn } from '../../data/repositories.ts';
import { withStorage } from '../../data/with-storage.ts';
import { connect } from '../../runtime/engine/endpoint.ts';
import type { Setup } from '../../runtime/engine/setup.ts';
import { withGateway } from '../../runtime/gateway/with-gateway.ts';
import { openSandboxHost, type SandboxHost } from '../../runtime/hosts/host.ts';
import { withSandbox } from '../../runtime/hosts/reaper.ts';
import { sandboxTrials } from './trials.ts';

export interface Finding {
  id: string;
  title: string;
  passed: boolean;
  /** What was seen, and after a failure how to fix it. */
  message: string;
}

const DOCTOR_SECONDS = 1800;
// A class building small images uses about this much.
const MIN_FREE_GB = 2;
const BOOT_REMEDY =
  'Sandboxes need an engine that runs as root without userns-remap, and a kernel that allows user namespaces ' +
  '(`sysctl user.max_user_namespaces` above 0).';

/** Tries the machine for real, reporting each finding as it is made. Nothing is tried that depends on a failure. */
export async function examine(settings: Settings, setup: Setup, report: (finding: Finding) => void): Promise<void> {
  async function attempt(id: string, title: string, trial: () => Promise<string>, remedy = ''): Promise<boolean> {
    const finding = await trial().then(
      (message) => ({ id, title, passed: true, message }),
      (error: unknown) => ({ id, title, passed: false, message: `${messageOf(error)}\n${remedy}`.trim() }),
    );
    setup.signal.throwIfAborted();
    report(finding);
    return finding.passed;
  }

  await attempt('lessons', 'The lessons load', async () => {
    const { lessons, broken } = await loadCourse(settings.lessons, settings);
    if (broken.length > 0) throw new SlipwayError(broken.map(({ message }) => message).join('\n'));
    return `${String(lessons.length)} in ${settings.lessons}`;
  });

  const opened: { instanceId?: string; host?: SandboxHost } = {};
  await attempt('data', `The ${settings.databaseUrl === undefined ? 'data folder' : 'database'} is sound`, async () => {
    opened.instanceId = sandboxLabelOf(await openInstance(settings.dataDir));
    return withStorage(settings, async (storage) => {
      const { learners } = repositoriesOn(storage);
      const ids = await learners.ids();
      const problems: string[] = [];
      for (const id of ids) await learners.get(id).catch((error: unknown) => problems.push(messageOf(error)));
      if (problems.length > 0) throw new SlipwayError(problems.join('\n'));
      return `${String(ids.length)} learners in ${storage.place}`;
    });
  });
  const { instanceId } = opened;
  if (!instanceId) return;

  try {
    await attempt('engine', 'A Docker engine answers, and has the images', async () => {
      const host = await openSandboxHost(settings, instanceId, setup, 'command');
      const { engine } = (opened.host = withGateway(host, settings, (message) => {
        setup.step(message);
      }));
      return `Docker ${(await connect(engine.endpoint).version()).Version}, ${engine.embedded ? 'embedded' : 'yours'}, at ${engine.endpoint.host}`;
    });
    const { host } = opened;
    if (!host) return;

    for (const { name, status, capacity, caveats } of host.nodes?.() ?? []) {
      const passed = status.status === 'ready';
      const limits = caveats.length > 0 ? `but ${caveats.join('; and ')}` : 'and every limit holds';
      const message = status.status === 'down' ? status.message : `room for ${String(capacity)} sandboxes, ${limits}`;
      report({ id: `node:${name}`, title: `The node ${name} takes sandboxes`, passed, message });
    }

    const started = withSandbox(host.driver, { signal: setup.signal, seconds: DOCTOR_SECONDS }, async (sandbox) => {
      for (const trial of sandboxTrials) await attempt(trial.id, trial.title, () => trial.run(sandbox), trial.remedy);
      await attempt('disk', 'There is room on the disks', async () => {
        const freeGb = ((await host.headroom()).diskMb + settings.minFreeDiskMb) / 1024;
        if (!(freeGb >= MIN_FREE_GB))
          throw new SlipwayError(
            `Only ${freeGb.toFixed(1)} GB is free. Free some space on the engine's disk and the data folder's.`,
          );
        return `${freeGb.toFixed(0)} GB free`;
      });
      return 'it started and was removed again';
    });
    await attempt('sandbox', 'A sandbox starts', () => started, BOOT_REMEDY);
  } finally {
    await opened.host?.engine.release();
  }
}
