import { BUSYBOX, mustRun } from '../../sandbox/commands.ts';
import { DockerDriver } from '../../sandbox/docker/docker-driver.ts';
import type { Sandbox, SandboxRequest } from '../../sandbox/driver.ts';

const MARK_LAYERS = 'for link in /var/lib/docker/overlay2/*/link; do : >"${link%link}committed"; done';
// A whole room can be starting at once.
const MARK_TIMEOUT_MS = 120_000;

/**
 * Tells each new sandbox's engine that the shared layers are read-only. Without a `committed` file beside a layer,
 * `docker save` and `docker push` try to mount it for writing, and fail.
 */
export class ReadOnlyLayersDriver extends DockerDriver {
  override async create(request: SandboxRequest): Promise<Sandbox> {
    const sandbox = await super.create(request);
    try {
      await mustRun(sandbox, [BUSYBOX, 'sh', '-c', MARK_LAYERS], {
        timeoutMs: MARK_TIMEOUT_MS,
        signal: request.signal,
      });
      return sandbox;
    } catch (error) {
      await this.destroy(sandbox.id).catch(() => undefined);
      throw error;
    }
  }
}
