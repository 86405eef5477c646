import type { Log } from '../../common/log.ts';

export class Regrades {
  constructor(_options: { log: Log }) {}

  async close(): Promise<void> {}
}
