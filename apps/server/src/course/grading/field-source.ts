import { z } from 'zod';
import { machineNameSchema } from '#protocol/machine-names';
import { containerSchema, exactlyOne, imageNameSchema, nameSchema } from './fields.ts';
import type { Inspection } from './inspection.ts';
import { keysOf, valuesAt } from './json-path.ts';
import { noSuchNetwork } from './kinds/network.ts';
import { noSuchVolume } from './kinds/volume.ts';
import { noSuchContainer } from './mistakes/containers.ts';
import { noSuchImage } from './mistakes/images.ts';
import { code, type Failure } from './outcome.ts';
import { unlessNoSwarm } from './probes/swarm.ts';
import { notThere, similarName } from './similar-name.ts';

/** Names one field of one thing's `docker inspect` JSON. */
export const fieldSourceFields = {
  container: containerSchema.optional(),
  image: imageNameSchema.optional(),
  volume: nameSchema.optional(),
  network: nameSchema.optional(),
  service: nameSchema.optional().describe('A Swarm service.'),
  engine: z.boolean().optional().describe('What `docker info` shows.'),
  field: z.string().min(1).describe('A dotted path into its JSON. `*` stands for any key.'),
};

export type FieldSource = z.infer<z.ZodObject<typeof fieldSourceFields>>;

export const oneThing = ({ container, image, volume, network, service, engine }: FieldSource): string | undefined =>
  exactlyOne({ container, image, volume, network, service, engine });

export const fieldSourceSchema = z
  .strictObject({ ...fieldSourceFields, machine: machineNameSchema.optional() })
  .superRefine((source, context) => {
    const message = oneThing(source);
    if (message) context.addIssue({ code: 'custom', message });
  });

export function thingName({ container, image, volume, network, service }: FieldSource): string {
  const name = container ?? image ?? volume ?? network ?? service;
  return name === undefined ? 'the engine' : code(name);
}

async function inspectThing(source: FieldSource, inspection: Inspection): Promise<unknown> {
  const { api } = inspection.engine;
  if (source.container) return inspection.container(source.container);
  if (source.image) return inspection.image(source.image);
  if (source.volume) return (await inspection.volumes()).find(({ Name }) => Name === source.volume);
  if (source.network) return (await api.listNetworks()).find(({ Name }) => Name === source.network);
  return source.service ? unlessNoSwarm(api.getService(source.service).inspect()) : api.info();
}

/** The field's values, or the failure that says that the thing is not there. */
export async function readField(source: FieldSource, inspection: Inspection): Promise<string[] | Failure> {
  const thing = await inspectThing(source, inspection);
  if (thing !== undefined) return valuesAt(thing, keysOf(source.field));
  if (source.container) return noSuchContainer(inspection, source.container);
  if (source.image) return noSuchImage(inspection, source.image);
  if (source.volume) return noSuchVolume(inspection, source.volume);
  if (source.network) return noSuchNetwork(inspection, source.network);
  return noSuchService(inspection, source.service ?? '');
}

export async function noSuchService({ engine }: Inspection, name: string): Promise<Failure> {
  const names = (await unlessNoSwarm(engine.api.listServices()))?.map(({ Spec }) => Spec?.Name ?? '') ?? [];
  return notThere(`a service named ${code(name)}`, similarName(name, names));
}
