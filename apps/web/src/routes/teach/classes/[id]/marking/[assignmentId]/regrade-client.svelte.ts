import { api, messageOf } from '$lib/api';
import type { RegradeChoices, RegradePreview, RegradeStatus } from '#protocol/regrade';

const ALL = '/api/teach/classes/{classId}/assignments/{assignmentId}/regrades';

/** An assignment's regrades, as the server last described them. */
export class RegradeClient {
  status = $state.raw<RegradeStatus>();
  /** It is read again only when the regrade itself changes. Applying is refused if anything else has changed it. */
  preview = $state.raw<RegradePreview>();
  problem = $state('');
  readonly #path: { classId: string; assignmentId: string };
  #turn: Promise<unknown> = Promise.resolve();

  constructor(path: { classId: string; assignmentId: string }) {
    this.#path = path;
  }

  /** Follows a run, and what other teachers do. */
  readonly refresh = (): Promise<void> => this.#inTurn(() => this.#read(false));

  start(lessonId: string | null): Promise<void> {
    return this.#change(() => api('POST', ALL, { path: this.#path, body: { lessonId } }));
  }

  resume(): Promise<void> {
    return this.#change(() => api('POST', `${ALL}/current/run`, { path: this.#path }));
  }

  /** `change` gets the choices as they are once earlier changes have been saved. */
  choose(change: (choices: RegradeChoices) => RegradeChoices): Promise<void> {
    return this.#change(async () => {
      const choices = this.status?.current?.choices;
      if (choices) await api('PUT', `${ALL}/current/choices`, { path: this.#path, body: change(choices) });
    });
  }

  discard(): Promise<void> {
    return this.#change(() => api('DELETE', `${ALL}/current`, { path: this.#path }));
  }

  apply(regradeId: string, reason: string): Promise<void> {
    const body = { reason, digest: this.preview?.digest ?? '' };
    return this.#change(() => api('POST', `${ALL}/{regradeId}/apply`, { path: { ...this.#path, regradeId }, body }));
  }

  undo(regradeId: string): Promise<void> {
    return this.#change(() => api('POST', `${ALL}/{regradeId}/undo`, { path: { ...this.#path, regradeId } }));
  }

  /** One request at a time, so that an old answer never replaces a newer one. */
  #inTurn(work: () => Promise<void>): Promise<void> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => undefined);
    return result;
  }

  /** A refusal may mean that something has changed, so the state is read again either way. */
  #change(request: () => Promise<unknown>): Promise<void> {
    return this.#inTurn(async () => {
      await request().finally(() => this.#read(true));
    });
  }

  async #read(withPreview: boolean): Promise<void> {
    const path = this.#path;
    try {
      const status = await api('GET', ALL, { path });
      const changed = JSON.stringify(status) !== JSON.stringify(this.status);
      if (status.current?.state !== 'ready') this.preview = undefined;
      else if (withPreview || changed) this.preview = await api('GET', `${ALL}/current/preview`, { path });
      if (withPreview || changed) this.status = status;
      this.problem = '';
    } catch (error) {
      this.problem = messageOf(error);
    }
  }
}
