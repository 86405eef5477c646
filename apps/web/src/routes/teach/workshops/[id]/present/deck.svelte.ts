import { api, messageOf } from '$lib/api';
import { PresenterClient } from '$lib/polls/presenter-client.svelte';
import { readPreference, savePreference } from '$lib/preferences';
import type { LessonSteps, PollPage, PresenterState, Step } from '#protocol/presentation';

interface Position {
  lessonId: string;
  step: number;
}

/** The step that this page shows. It is the room's while this teacher presents, and otherwise they can browse alone. */
export class Deck {
  readonly workshopId: string;
  readonly client: PresenterClient;
  /** Why the last move was refused. */
  problem = $state('');
  /** Why the lesson could not be loaded. */
  unloadable = $state('');
  readonly #initial: PresenterState;
  #loaded = $state.raw<LessonSteps>();
  /** Where this teacher has gone while they were not presenting. */
  #browsed = $state.raw<Position>();
  /** A move that the server has not confirmed yet. The page shows it at once. */
  #pending = $state.raw<Position>();
  /** The poll that this page has left for a step. */
  #leftPollId = $state<string>();
  #loads = 0;

  constructor(workshopId: string, initial: PresenterState) {
    this.workshopId = workshopId;
    this.#initial = initial;
    this.client = new PresenterClient(workshopId, initial);
    const saved = readPreference(`browsed-${workshopId}`);
    if (saved && initial.presenter === 'nobody') this.#browsed = JSON.parse(saved) as Position;
  }

  get state(): PresenterState {
    return this.client.state ?? this.#initial;
  }

  get presenting(): boolean {
    return this.state.presenter === 'you';
  }

  get lessonId(): string {
    return this.#position.lessonId;
  }

  /** Undefined while it loads. */
  get lesson(): LessonSteps | undefined {
    return this.#loaded?.id === this.lessonId ? this.#loaded : undefined;
  }

  /** A lesson can have become shorter since the place was stored. */
  get index(): number {
    return Math.min(this.#position.step, (this.lesson?.steps.length ?? Infinity) - 1);
  }

  get step(): Step | undefined {
    return this.lesson?.steps[this.index];
  }

  get nextLesson(): PresenterState['lessons'][number] | undefined {
    const { lessons } = this.state;
    return lessons[lessons.findIndex(({ id }) => id === this.lessonId) + 1];
  }

  get pollInView(): PollPage | undefined {
    const { poll } = this.state;
    return poll && poll.id !== this.#leftPollId ? poll : undefined;
  }

  showPoll(): void {
    this.#leftPollId = undefined;
  }

  async load(lessonId: string): Promise<void> {
    const turn = ++this.#loads;
    this.unloadable = '';
    try {
      const lesson = await api('GET', '/api/teach/workshops/{workshopId}/presentation/lessons/{lessonId}', {
        path: { workshopId: this.workshopId, lessonId },
      });
      if (turn === this.#loads) this.#loaded = lesson;
    } catch (problem) {
      if (turn === this.#loads) this.unloadable = messageOf(problem);
    }
  }

  /** It stays in the lesson, because one press too many must not replace the sandboxes of a whole room. */
  turn(by: 1 | -1): void {
    if (this.lesson?.steps[this.index + by]) this.go(this.index + by);
  }

  go(step: number, lessonId = this.lessonId): void {
    // The poll goes on. The room may want to see an earlier step before it answers.
    this.#leftPollId = this.state.poll?.id;
    if (!this.presenting) {
      this.#browse({ lessonId, step });
      return;
    }
    const sending = this.#pending !== undefined;
    this.#pending = { lessonId, step };
    if (!sending) void this.#send();
  }

  /** Presents the step that is shown, in place of any other presenter. */
  async start(): Promise<void> {
    const takeOver = this.state.presenter === 'other';
    await this.client.move({ lessonId: this.lessonId, step: this.index, takeOver });
    this.problem = '';
    this.#browse(undefined);
  }

  get #position(): Position {
    const { lessons, place } = this.state;
    const candidates = [this.#pending, this.presenting ? undefined : this.#browsed, place];
    const found = candidates.find((candidate) => lessons.some(({ id }) => id === candidate?.lessonId));
    return found ?? { lessonId: lessons[0]?.id ?? '', step: 0 };
  }

  #browse(position: Position | undefined): void {
    this.#browsed = position;
    savePreference(`browsed-${this.workshopId}`, position ? JSON.stringify(position) : '');
  }

  /** One request at a time, so that quick presses cannot arrive out of order. */
  async #send(): Promise<void> {
    this.problem = '';
    try {
      for (let sent; this.#pending && this.#pending !== sent;) {
        sent = this.#pending;
        await this.client.move({ ...sent, takeOver: false });
      }
    } catch (problem) {
      this.problem = messageOf(problem);
    }
    this.#pending = undefined;
  }
}
