import { messageOf } from '$lib/api';

/** The state of a button or form that asks the server for something: whether it is busy, and why it was refused. */
export class Submission {
  busy = $state(false);
  problem = $state('');

  async run(work: () => Promise<unknown>): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    this.problem = '';
    try {
      await work();
    } catch (problem) {
      this.problem = messageOf(problem);
    } finally {
      this.busy = false;
    }
  }
}
