import type { Log } from '../../common/log.ts';

export class LmsRosters {
  constructor(_options: { log: Log }) {}

  async close(): Promise<void> {}
}
