import type Docker from 'dockerode';
import { SLEEPING_LABEL } from '../../apps/server/src/runtime/sandbox/driver.ts';

const sleepingOn = (docker: Docker) => docker.listContainers({ all: true, filters: { label: [SLEEPING_LABEL] } });

/**
 * Sleeping sandboxes outlast their server and its data folder. This gives the way to remove those of the installations
 * that come after now, and leaves those of any that has a container on the engine already.
 */
export async function watchForSleeping(docker: Docker) {
  const labels = (await docker.listContainers({ all: true })).map(({ Labels }) => Labels);
  const known = new Set(labels.flatMap((each) => [each[SLEEPING_LABEL], each['dev.slipway.instance']]));
  return async () => {
    for (const { Id, Labels } of await sleepingOn(docker))
      if (!known.has(Labels[SLEEPING_LABEL])) await docker.getContainer(Id).remove({ v: true });
  };
}
