import type { Log } from '../../common/log.ts';

export class LmsFailures {
  constructor(_options: { log: Log }) {}

  async close(): Promise<void> {}
}
