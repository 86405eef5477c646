import { api } from '$lib/api';
import { socketAddress } from '$lib/api-routes';
import { LiveValue } from '$lib/live-value.svelte';
import type { Move, NewPoll, PollChange, PresenterState } from '#protocol/presentation';

/** A teacher's view of a workshop's presentation and poll, kept current by the server. */
export class PresenterClient {
  readonly #path: { workshopId: string };
  readonly #live: LiveValue<PresenterState>;

  constructor(workshopId: string, initial?: PresenterState) {
    const path = (this.#path = { workshopId });
    this.#live = new LiveValue(socketAddress('/api/teach/workshops/{workshopId}/presentation/live', { path }));
    this.#live.value = initial;
  }

  get state(): PresenterState | undefined {
    return this.#live.value;
  }

  get lost(): boolean {
    return this.#live.lost;
  }

  async move(body: Move): Promise<void> {
    const { place, presenter } = await api('PUT', '/api/teach/workshops/{workshopId}/presentation/place', {
      path: this.#path,
      body,
    });
    // The socket may be a moment behind, and the page must not show the earlier step meanwhile.
    if (this.state) this.#live.value = { ...this.state, place, presenter };
  }

  async stop(): Promise<void> {
    await api('DELETE', '/api/teach/workshops/{workshopId}/presentation/place', { path: this.#path });
  }

  async ask(body: NewPoll): Promise<void> {
    await api('POST', '/api/teach/workshops/{workshopId}/polls', { path: this.#path, body });
  }

  async changePoll(pollId: string, body: PollChange): Promise<void> {
    await api('PATCH', '/api/teach/workshops/{workshopId}/polls/{pollId}', { path: { ...this.#path, pollId }, body });
  }

  close(): void {
    this.#live.close();
  }
}
