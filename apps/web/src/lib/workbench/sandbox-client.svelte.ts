import { api, ApiError, messageOf } from '$lib/api';
import { socketAddress } from '$lib/api-routes';
import { readPreference, savePreference } from '$lib/preferences';
import { ReconnectingSocket } from '$lib/reconnecting-socket';
import type { ReadySandbox, SandboxState } from '#protocol/sandbox';

// One failed attempt can be a restart that ended just before the HTTP request that followed it.
const FAILURES_THAT_MEAN_BLOCKED = 2;

const stageOf = ({ id, stages }: ReadySandbox): string => `${id} ${String(stages)}`;

/** A page's view of the learner's sandbox, kept current by the server. */
export class SandboxClient {
  /** What this page wants a sandbox for. Null is the playground. */
  readonly lessonId: string | null;
  /** Set if it is for an assignment. */
  readonly attemptId: string | undefined;
  state = $state.raw<SandboxState>();
  /** When `state` came, by `performance.now()`. Its times count down from then. */
  receivedAt = $state(0);
  connection = $state<'opening' | 'open' | 'lost' | 'blocked'>('opening');
  /** Why the last request was refused. */
  problem = $state('');
  /** A request for a sandbox has been made, and the state does not show it yet. */
  asking = $state(true);
  readonly #socket: ReconnectingSocket;
  #reachableFailures = 0;
  /** The sandbox and stage in which Check was last pressed. */
  #checkedIn = $state(readPreference('checked-in'));

  constructor(lessonId: string | null, attemptId?: string) {
    this.attemptId = attemptId;
    this.lessonId = lessonId;
    this.#socket = new ReconnectingSocket({
      path: () => socketAddress('/api/sandbox/live'),
      onMessage: (data) => {
        this.#receive(JSON.parse(data as string) as SandboxState);
      },
      onLost: (failures) => void this.#diagnose(failures),
    });
  }

  /** The learner's sandbox, if it is running and is for this page. */
  get sandbox(): ReadySandbox | undefined {
    return this.state?.phase === 'ready' && this.isForThisPage(this.state) ? this.state : undefined;
  }

  /** Check has been pressed in this sandbox, since its latest stage began. Every check then shows its result. */
  get checked(): boolean {
    return this.sandbox !== undefined && this.#checkedIn === stageOf(this.sandbox);
  }

  isForThisPage(state: SandboxState): boolean {
    return state.phase !== 'none' && state.lessonId === this.lessonId && state.attemptId === this.attemptId;
  }

  async open(wishes: { replace: boolean; freshFiles?: boolean; wake?: boolean }): Promise<void> {
    const body = { freshFiles: false, wake: true, ...wishes };
    this.asking = true;
    const asked = this.attemptId
      ? api('POST', '/api/attempts/{attemptId}/sandbox', {
          path: { attemptId: this.attemptId },
          body,
        })
      : api('POST', '/api/sandbox', { body: { lessonId: this.lessonId, ...body } });
    if (!(await this.#succeeds(asked))) this.asking = false;
  }

  async check(): Promise<void> {
    if (!this.sandbox) return;
    savePreference('checked-in', (this.#checkedIn = stageOf(this.sandbox)));
    await this.#succeeds(api('POST', '/api/sandboxes/{sandboxId}/check', { path: { sandboxId: this.sandbox.id } }));
  }

  async enterStage(number: number): Promise<void> {
    if (!this.sandbox) return;
    const path = { sandboxId: this.sandbox.id, number };
    await this.#succeeds(api('POST', '/api/sandboxes/{sandboxId}/stages/{number}', { path }));
  }

  async extend(): Promise<void> {
    if (!this.sandbox) return;
    await this.#succeeds(api('POST', '/api/sandboxes/{sandboxId}/extend', { path: { sandboxId: this.sandbox.id } }));
  }

  async pause(): Promise<void> {
    if (!this.sandbox) return;
    await this.#succeeds(api('POST', '/api/sandboxes/{sandboxId}/sleep', { path: { sandboxId: this.sandbox.id } }));
  }

  close(): void {
    this.#socket.close();
  }

  #receive(state: SandboxState): void {
    const previous = this.state;
    this.connection = 'open';
    this.#reachableFailures = 0;
    // What the page has open, unsaved edits included, is about to be good again.
    if (state.phase === 'resuming') return;
    this.receivedAt = performance.now();
    const forThisPage = this.isForThisPage(state);

    if (previous) {
      // A restarted server has forgotten why the sandbox ended, and we may remember.
      if (state.phase !== 'none' || previous.phase !== 'ended') this.state = state;
      if (forThisPage) this.asking = false;
      return;
    }
    // Only opening a page asks by itself. Later changes come from another tab, and two tabs must not fight.
    this.state = state;
    this.asking = false;
    const wanted = forThisPage
      ? state.phase === 'ended' && state.asleep
      : !(state.phase === 'ready' && state.unfinished);
    if (wanted) void this.open({ replace: false });
  }

  async #diagnose(failures: number): Promise<void> {
    if (failures === 0) {
      this.connection = 'lost';
      return;
    }
    const reachable = await api('GET', '/api/sandbox').then(
      () => true,
      () => false,
    );
    if (this.connection === 'open') return;
    this.#reachableFailures = reachable ? this.#reachableFailures + 1 : 0;
    if (this.#reachableFailures >= FAILURES_THAT_MEAN_BLOCKED) this.connection = 'blocked';
    else if (!reachable) this.connection = 'lost';
  }

  /** Waits for a request, and shows why it was refused. */
  async #succeeds(answer: Promise<unknown>): Promise<boolean> {
    this.problem = '';
    try {
      await answer;
      return true;
    } catch (problem) {
      // The state already explains a sandbox that has gone.
      if (!(problem instanceof ApiError && problem.status === 404)) this.problem = messageOf(problem);
      return false;
    }
  }
}
