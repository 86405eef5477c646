import { SlipwayError } from '../../common/errors.ts';

export interface CourseImage {
  /** Also its folder in sandbox-images/. */
  name: string;
  /** Core images are ready first. Heavy ones are built afterwards, and reach sandboxes together. */
  tier: 'core' | 'heavy';
  /** The tag, beside `latest`, that it has in a sandbox. */
  sandboxTag?: string;
  /** The other tags that are true of it, built or official. */
  tags?: string[];
  /** Tags that are true of the course build alone. */
  buildTags?: string[];
  /** What `images: official` pulls. A Debian-based one must be Debian 13, to suit the course's packages. */
  official?: string;
  /** The course build that it starts from, in place of plain Debian. */
  parent?: string;
  /** The kinds of it that have no apt, and so are not pointed at the gateway. */
  withoutApt?: ImageKind[];
}

export type ImageKind = 'course' | 'official';

/** The image that holds the course's apt, pip and npm packages. No sandbox has it. */
export const PACKAGES = 'packages';

/** In the order of building, in which the slowest heavy one comes first. */
export const COURSE_IMAGES: readonly CourseImage[] = [
  {
    name: 'hello-world',
    tier: 'core',
    tags: ['linux'],
    official: 'hello-world:linux',
    withoutApt: ['course', 'official'],
  },
  {
    name: 'busybox',
    tier: 'core',
    tags: ['1', '1.37', 'glibc'],
    official: 'busybox:1.37',
    withoutApt: ['course', 'official'],
  },
  {
    name: 'debian',
    tier: 'core',
    tags: ['13', '13-slim', 'trixie', 'trixie-slim'],
    official: 'debian:trixie-slim',
  },
  { name: 'nginx', tier: 'core', tags: ['1', 'trixie'], buildTags: ['1.26'], official: 'nginx:1-trixie' },
  { name: 'redis', tier: 'core', tags: ['8', 'trixie'], buildTags: ['8.0'], official: 'redis:8-trixie' },
  {
    name: 'golang',
    tier: 'heavy',
    sandboxTag: '1.24',
    tags: ['1', '1.24-trixie'],
    official: 'golang:1.24-trixie',
  },
  {
    name: 'python',
    tier: 'heavy',
    sandboxTag: '3.13-slim',
    tags: ['3', '3.13', 'slim', '3-slim', '3.13-slim-trixie'],
    official: 'python:3.13-slim-trixie',
  },
  {
    name: 'node',
    tier: 'heavy',
    sandboxTag: '20-slim',
    tags: ['20', 'slim', '20-trixie-slim'],
    official: 'node:20-trixie-slim',
  },
  { name: 'postgres', tier: 'heavy', sandboxTag: '17', tags: ['17-trixie'], official: 'postgres:17-trixie' },
  { name: 'notebook-base', tier: 'heavy', parent: 'python' },
  { name: 'registry', tier: 'heavy', sandboxTag: '2', tags: ['2.8'], official: 'registry:2', withoutApt: ['official'] },
];

/** All that a lesson's `needsImages` may name. */
export const IMAGE_NAMES: readonly string[] = [...COURSE_IMAGES.map(({ name }) => name), PACKAGES];

export function unknownImage(name: string): SlipwayError {
  const known = [...IMAGE_NAMES].sort().join(', ');
  return new SlipwayError(`The course has no image \`${name}\`. Name one of these, with no tag: ${known}.`, 'invalid');
}
