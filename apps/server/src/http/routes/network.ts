import { reachSchema } from '#protocol/network';
import type { Settings } from '../../common/settings/schema.ts';
import type { App } from '../route-types.ts';

interface Dependencies {
  settings: Settings;
}

export function networkRoutes(app: App, { settings: { network, images } }: Dependencies): void {
  app.get('/api/network', { schema: { summary: 'What sandboxes can reach', response: { 200: reachSchema } } }, () => ({
    network,
    images,
  }));
}
