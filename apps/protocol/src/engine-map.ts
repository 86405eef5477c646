import { z } from 'zod';

// Every string here was chosen by the learner or by their containers. Pages show them as text.

export const mapContainerSchema = z.object({
  id: z.string(),
  name: z.string(),
  imageId: z.string(),
  /** created, running, paused, restarting, exited, … */
  state: z.string(),
  exitCode: z.number().optional(),
  health: z.enum(['starting', 'healthy', 'unhealthy']).optional(),
  ports: z.array(z.object({ host: z.number(), container: z.number(), protocol: z.string() })),
  networks: z.array(z.object({ name: z.string(), address: z.string() })),
  /** `source` is a volume's name, or a bind mount's path. */
  mounts: z.array(z.object({ type: z.string(), source: z.string(), target: z.string(), readOnly: z.boolean() })),
});

export const engineMapSchema = z.object({
  containers: z.array(mapContainerSchema),
  images: z.array(z.object({ id: z.string(), tags: z.array(z.string()), bytes: z.number() })),
  networks: z.array(
    z.object({ name: z.string(), driver: z.string(), subnet: z.string(), internal: z.boolean(), builtIn: z.boolean() }),
  ),
  volumes: z.array(z.object({ name: z.string(), driver: z.string(), anonymous: z.boolean() })),
  /** The time of the last event about an image, or 0. */
  imagesChangedAt: z.number(),
  /** How many things there was no room for. */
  omitted: z.number(),
});

/** What the sandbox's `view` socket sends whenever either part changes. */
export const sandboxViewSchema = z.object({
  /** Null while the learner's engine does not answer. */
  map: engineMapSchema.nullable(),
  /** TCP ports that something listens on, as seen from the learner's shell. */
  ports: z.array(z.number()),
});

export const containerDetailsSchema = z.object({
  command: z.array(z.string()),
  environment: z.array(z.string()),
  labels: z.record(z.string(), z.string()),
  restartPolicy: z.string(),
  error: z.string(),
  /** The last lines, or null if the engine keeps none for this container. */
  logs: z.string().nullable(),
});

export const imageLayersSchema = z.object({
  /** Oldest first, as in a Dockerfile. */
  steps: z.array(
    z.object({
      instruction: z.string(),
      /** Null for an instruction that changes only the configuration, and so has no layer. */
      bytes: z.number().nullable(),
      sharedWith: z.array(z.string()),
      /** `base`: from a course image. `cache` and `built`: in this image's last build. Absent when unknown. */
      origin: z.enum(['base', 'cache', 'built']).optional(),
    }),
  ),
});

export type MapContainer = z.infer<typeof mapContainerSchema>;
export type EngineMap = z.infer<typeof engineMapSchema>;
export type SandboxView = z.infer<typeof sandboxViewSchema>;
export type ContainerDetails = z.infer<typeof containerDetailsSchema>;
export type ImageLayers = z.infer<typeof imageLayersSchema>;
