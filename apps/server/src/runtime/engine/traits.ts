import type Docker from 'dockerode';
import { z } from 'zod';
import { SlipwayError } from '../../common/errors.ts';

const infoSchema = z.object({
  Name: z.string().default(''),
  OSType: z.string(),
  DockerRootDir: z.string(),
  MemTotal: z.number().default(Infinity),
  NCPU: z.number().default(0),
  Runtimes: z.record(z.string(), z.unknown()).default({}),
  CgroupVersion: z.string().default('1'),
  SecurityOptions: z.array(z.string()).nullish(),
});

export type EngineTraits = z.infer<typeof infoSchema>;

/** Why sandboxes cannot run on such an engine, if they cannot. */
export function whyUnsuitable({
  OSType,
  SecurityOptions,
}: Pick<EngineTraits, 'OSType' | 'SecurityOptions'>): string | undefined {
  if (OSType !== 'linux') return 'it is not running Linux containers. Switch it to them';
  const mode = SecurityOptions?.map((option) => /^name=(rootless|userns)\b/.exec(option)?.[1]).find(Boolean);
  if (!mode) return undefined;
  return `it runs ${mode === 'userns' ? 'with userns-remap' : 'rootless'}, and so has no user ids to give to learners. Point DOCKER_HOST at an engine that runs as plain root`;
}

/** Asks before anything is built, since the builds would otherwise fail with a puzzling error. */
export async function suitableTraits(docker: Docker, host: string): Promise<EngineTraits> {
  const traits = infoSchema.parse(await docker.info());
  const objection = whyUnsuitable(traits);
  if (objection) throw new SlipwayError(`Sandboxes cannot run on the Docker engine at ${host}: ${objection}.`);
  return traits;
}
