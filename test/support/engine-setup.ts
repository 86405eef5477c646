import type { TestProject } from 'vitest/node';
import { IMAGE_NAMES } from '../../apps/server/src/runtime/images/course-images.ts';
import { openTestHost } from './host.ts';
import { watchForSleeping } from './sleeping.ts';

/** Builds all the images once, and keeps an embedded engine running between test files. */
export default async function (project: TestProject) {
  const host = await openTestHost();
  const { engine } = host;
  await host.provide(IMAGE_NAMES).catch(async (error) => {
    await engine.release();
    throw error;
  });
  project.provide('endpoint', engine.endpoint);
  project.provide('client', engine.client);
  const removeSleeping = await watchForSleeping(host.images.docker);
  return () => removeSleeping().finally(() => engine.release());
}
