import { readPreference, savePreference } from '$lib/preferences';
import { SandboxClient } from '$lib/workbench/sandbox-client.svelte';
import type { Place, StepTarget } from '#protocol/presentation';

/** It starts a sandbox by itself only if that gives up nothing. Otherwise the page asks first. */
class CarefulSandboxClient extends SandboxClient {
  override async open(wishes: Parameters<SandboxClient['open']>[0]): Promise<void> {
    const { state } = this;
    // Where sandboxes cannot sleep, the state does not say whether this one has been worked in.
    const holdsWork = state?.phase === 'ready' && (state.willSleep || !state.canSleep);
    if (wishes.replace || !holdsWork) await super.open(wishes);
  }
}

/** Whether this learner follows the instructor, and to where. FollowBar keeps it current. */
class Following {
  place = $state.raw<Place | null>(null);
  /** The lesson that following is about to open. */
  opening: string | undefined;
  #on = $state(readPreference('following') !== 'no');

  get on(): boolean {
    return this.#on;
  }

  set on(on: boolean) {
    this.#on = on;
    savePreference('following', on ? 'yes' : 'no');
  }

  targetIn(lessonId: string): StepTarget | undefined {
    return this.#on && this.place?.lessonId === lessonId ? this.place.target : undefined;
  }

  /** For a learner who has scrolled away. */
  showAgain(): void {
    this.place = structuredClone(this.place);
  }

  /** For a lesson's page that is being opened. */
  sandboxClientFor(lessonId: string): SandboxClient {
    const followed = this.opening === lessonId;
    this.opening = undefined;
    return followed ? new CarefulSandboxClient(lessonId) : new SandboxClient(lessonId);
  }
}

export const following = new Following();
