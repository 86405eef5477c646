import type { TestProject } from 'vitest/node';
import { openTestHost } from './host.ts';

/** Builds the images once, and keeps an embedded engine running between test files. */
export default async function (project: TestProject) {
  const { engine } = await openTestHost();
  project.provide('endpoint', engine.endpoint);
  project.provide('client', engine.client);
  return () => engine.release();
}
