import { SandboxClient } from '$lib/workbench/sandbox-client.svelte';
import type { ReadySandbox } from '#protocol/sandbox';

/** The presenter's sandbox without the coach, whose advice could give the room the answer to an exercise or a poll. */
export class ProjectedSandboxClient extends SandboxClient {
  override get sandbox(): ReadySandbox | undefined {
    const sandbox = super.sandbox;
    return sandbox && { ...sandbox, coach: { ...sandbox.coach, allowed: false, cards: [] } };
  }
}
