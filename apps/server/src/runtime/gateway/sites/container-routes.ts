import { text, type Route } from '../http/route.ts';
import { CODENAME } from '../packages/apt.ts';
import type { ClientDefaults } from '../packages/client-defaults.ts';
import { orNothing, type Upstream } from '../upstream/upstream.ts';

// A container waits for this before it starts. Giving it the course's repository without need does little harm.
const MIRROR_PATIENCE_MS = 2000;

/** What the sandbox's toolbox/prepare-container asks before it starts a container from an upstream image. */
export function containerRoutes(defaults: ClientDefaults, debian: Upstream): Route[] {
  return [
    {
      // The answer comes when the gateway knows the package managers' hosts. A name server could not wait for that.
      path: /^\/containers\/ready$/,
      answer: () => defaults.read().then(() => text('ready\n')),
    },
    {
      path: /^\/containers\/debian$/,
      async answer() {
        const release = await orNothing(debian.index(`dists/${CODENAME}/InRelease`), MIRROR_PATIENCE_MS);
        return text(release && !release.isStale ? 'online\n' : 'offline\n');
      },
    },
  ];
}
