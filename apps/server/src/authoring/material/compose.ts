import { posix } from 'node:path';
import { z } from 'zod';
import type { Build, Pull } from './needs.ts';

/** In the order in which Compose prefers them. */
export const COMPOSE_NAMES = ['compose.yaml', 'compose.yml', 'docker-compose.yml', 'docker-compose.yaml'];

/** A Compose file, and the override file that `docker compose` reads with it by default. */
export function withOverride(file: string, exists: (path: string) => boolean): string[] {
  if (!COMPOSE_NAMES.includes(posix.basename(file))) return [file];
  const overrides = COMPOSE_NAMES.map((name) => posix.join(posix.dirname(file), name.replace('.', '.override.')));
  return [file, ...overrides.filter(exists).slice(0, 1)];
}

const projectSchema = z.object({
  name: z.string(),
  services: z
    .record(
      z.string(),
      z.object({
        image: z.string().optional(),
        platform: z.string().optional(),
        pull_policy: z.string().optional(),
        build: z
          .object({
            context: z.string(),
            dockerfile: z.string().default('Dockerfile'),
            dockerfile_inline: z.string().optional(),
            target: z.string().optional(),
            args: z.record(z.string(), z.string().nullable()).default({}),
            additional_contexts: z.record(z.string(), z.string()).default({}),
            tags: z.array(z.string()).default([]),
          })
          .optional(),
      }),
    )
    .default({}),
});

// Compose prints a dollar sign as it must be written in a Compose file.
const unescaped = (text: string): string => text.replaceAll('$$', '$');

/** Reads the output of `docker compose config --format json`, in which variables and includes are filled in. */
export function needsOfProject(json: string, place: string): { pulls: Pull[]; builds: Build[] } {
  const { name: project, services } = projectSchema.parse(JSON.parse(json));
  const [pulls, builds]: [Pull[], Build[]] = [[], []];
  for (const [name, { image, platform, pull_policy: policy, build }] of Object.entries(services)) {
    const service = { place: `${place}, service ${name}`, platform };
    if (!build) {
      if (image !== undefined && policy !== 'never') pulls.push({ ...service, image });
      continue;
    }
    const args = Object.entries(build.args).flatMap(([key, value]) =>
      value === null ? [] : [[key, unescaped(value)] as const],
    );
    builds.push({
      ...service,
      context: build.context,
      dockerfile: posix.resolve(build.context, build.dockerfile),
      inline: build.dockerfile_inline && unescaped(build.dockerfile_inline),
      target: build.target,
      args: Object.fromEntries(args),
      contexts: build.additional_contexts,
      tags: [image ?? `${project}-${name}`.toLowerCase(), ...build.tags],
    });
  }
  return { pulls, builds };
}
