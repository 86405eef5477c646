import { IMAGE_NAMES } from '../../apps/server/src/runtime/images/course-images.ts';
import { buildDeployImages } from '../support/deploy-images.ts';
import { openBareHost } from '../support/host.ts';

// Everything that needs the network, on the embedded engine.
const { host } = await openBareHost({ engine: 'embedded' });
try {
  await host.provide(IMAGE_NAMES);
  console.error("Building Slipway's own image…");
  await buildDeployImages(host.engine);
} finally {
  await host.engine.release();
}
