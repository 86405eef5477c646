import { reachSchema } from '../../wire/network.ts';
import type { App, Services } from '../services.ts';

export function networkRoutes(app: App, { settings: { network, images } }: Services): void {
  app.get('/api/network', { schema: { summary: 'What sandboxes can reach', response: { 200: reachSchema } } }, () => ({
    network,
    images,
  }));
}
