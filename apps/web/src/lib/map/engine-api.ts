import { api } from '$lib/api';
import type { ContainerDetails, ImageLayers } from '#protocol/engine-map';

/** Whose engine is shown: the learner's own, or that of a workshop's member whom an instructor watches. */
export type EngineOwner = ({ sandboxId: string } | { workshopId: string; memberId: string }) & { machine: string };

export const readContainer = (owner: EngineOwner, id: string): Promise<ContainerDetails> =>
  'sandboxId' in owner
    ? api('GET', '/api/sandboxes/{sandboxId}/containers/{id}', {
        path: { ...owner, id },
        query: { machine: owner.machine },
      })
    : api('GET', '/api/teach/workshops/{workshopId}/members/{memberId}/containers/{id}', {
        path: { ...owner, id },
        query: { machine: owner.machine },
      });

export const readLayers = (owner: EngineOwner, id: string): Promise<ImageLayers> =>
  'sandboxId' in owner
    ? api('GET', '/api/sandboxes/{sandboxId}/images/{id}/layers', {
        path: { ...owner, id },
        query: { machine: owner.machine },
      })
    : api('GET', '/api/teach/workshops/{workshopId}/members/{memberId}/images/{id}/layers', {
        path: { ...owner, id },
        query: { machine: owner.machine },
      });
