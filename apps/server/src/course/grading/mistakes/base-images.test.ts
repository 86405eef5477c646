import { expect, test } from 'vitest';
import { wrongBase } from './base-images.ts';

const buildKit = (...names) =>
  names.map((name) => `#2 [internal] load metadata for docker.io/library/${name}`).join('\n');
const digest = `@sha256:${'0'.repeat(64)}`;

test.each([
  [buildKit('python:3.13-slim'), undefined],
  [buildKit('debian:trixie', 'python:3.13'), undefined],
  [buildKit(`python${digest}`), undefined],
  ['Step 1/4 : FROM python:3.13 AS base\nStep 2/4 : FROM base\nStep 3/4 : FROM scratch', undefined],
  [buildKit('python:latest'), 'one is `python:latest`'],
  [buildKit('python:slim'), 'one is `python:slim`'],
  ['Step 1/1 : FROM python', 'one is `python`'],
  [buildKit('python:3'), 'the build uses `python:3`'],
])('the bases in %j', (log, found) => {
  expect(wrongBase(log, { pinnedBase: true, base: 'python:3.13' })?.found).toBe(found);
});
