import { defineConfig } from 'vitest/config';
import { canEmbedEngine, hasDockerBridge } from './apps/server/src/runtime/engine/distribution.ts';
import { LongestFirst } from './test/support/longest-first.ts';

// These limits only end a test that hangs. No test asserts how fast anything is.
const real = { testTimeout: 180_000, hookTimeout: 300_000, expect: { poll: { timeout: 60_000, interval: 100 } } };
const onEngine = { ...real, globalSetup: 'test/support/engine-setup.ts' };
// These spend much of their time waiting for a timeout or a restart. They go after the others.
const mostlyWaiting = { maxWorkers: 3, sequence: { groupOrder: 1 } };
// Each of these files keeps three sandboxes busy by itself.
const oneFileAtATime = { maxConcurrency: 3, fileParallelism: false, sequence: { groupOrder: 2 } };
// The embedded engine exists only for root on Debian or Ubuntu, where no other Docker has a bridge.
const canEmbed = canEmbedEngine() && !hasDockerBridge();
const onSwarm = {
  globalSetup: 'test/cluster/swarm-setup.ts',
  fileParallelism: false,
  testTimeout: 600_000,
  hookTimeout: 900_000,
};

export default defineConfig({
  test: {
    // Sandboxes and browsers keep the cores busy, whatever the workers do.
    maxWorkers: 2,
    sequence: { sequencer: LongestFirst },
    projects: [
      { test: { name: 'unit', include: ['apps/*/src/**/*.test.ts', 'scripts/*.test.ts'], testTimeout: 30_000 } },
      { test: { ...real, name: 'store', include: ['test/store/*.test.ts', 'test/compatibility/*.test.ts'] } },
      { test: { ...onEngine, name: 'engine', include: ['test/engine/*.test.ts'], ...mostlyWaiting } },
      { test: { ...onEngine, name: 'browser', include: ['test/browser/*.test.ts'] } },
      // The teaching features in depth, also on two servers. `npm test` leaves them to `npm run test:all`.
      { test: { ...onEngine, name: 'teaching', include: ['test/teaching/*.test.ts'] } },
      // Every failure of the catalogue, and every lesson, through the coach. `npm test` leaves them to `npm run test:all`.
      { test: { ...onEngine, name: 'coach', include: ['test/coach/*.test.ts'], ...oneFileAtATime } },
      // Far too slow for CI, so only `npm run test:host` has it.
      ...(process.env.SLIPWAY_TEST_MACHINE
        ? [{ test: { name: 'host', include: ['test/host/*.test.ts'], testTimeout: 1_200_000, hookTimeout: 2_400_000 } }]
        : []),
      // It compiles and builds Slipway once more, in an image, so only `npm run test:deploy` has it.
      ...(process.env.SLIPWAY_TEST_DEPLOY
        ? [{ test: { ...onEngine, name: 'deploy', include: ['test/deploy/*.test.ts'], hookTimeout: 1_800_000 } }]
        : []),
      // It copies every image to three engines, so only `npm run test:cluster` has it.
      ...(process.env.SLIPWAY_TEST_CLUSTER
        ? [{ test: { ...real, ...onSwarm, name: 'cluster', include: ['test/cluster/*.test.ts'] } }]
        : []),
      ...(canEmbed ? [{ test: { ...onEngine, name: 'embedded', include: ['test/embedded/*.test.ts'] } }] : []),
      // They install Slipway and build its images from nothing, so `npm test` leaves them to `npm run test:all`.
      { test: { ...onEngine, name: 'install', include: [`test/install/${canEmbed ? '*' : 'package'}.test.ts`] } },
    ],
  },
});
