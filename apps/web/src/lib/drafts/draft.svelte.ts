import { tick, untrack } from 'svelte';
import { on } from 'svelte/events';
import { enter, fieldsOf, labelOf, valueOf, type Field, type Value } from './fields';
import { readDraft, storageKey, writeDraft, type Change, type DraftName } from './storage';

/** A change to a field whose saved value has changed too. */
interface Conflict extends Change {
  key: string;
  label: string;
}

/**
 * Keeps what is typed into a form until it is sent, and puts it back when the form is next shown. It holds only the
 * fields that were changed, so the others show what is saved now.
 */
export class Draft {
  /** The form shows something else than it began with. */
  changed = $state(false);
  /** Some of that was put back from an earlier visit. */
  restored = $state(false);
  /** These are put back only if the user says so. */
  conflicts = $state.raw<Conflict[]>([]);
  #form: HTMLFormElement | undefined;
  #key: string | undefined;
  /** What each field had when it first appeared. */
  #initial: Record<string, Value> = {};
  /** The events are our own, and not the user's. */
  #entering = false;

  /** Follows a form that has just been shown. Returns the way to stop, which leaves the draft stored. */
  follow(form: HTMLFormElement, name: DraftName): () => void {
    this.#form = form;
    const key = (this.#key = untrack(() => storageKey(name)));
    this.#begin();
    void tick().then(() => this.#restore(key));
    const listeners = ['input', 'change'].map((type) =>
      on(form, type, () => {
        // One click can change other fields, or add some.
        if (!this.#entering) void tick().then(this.#store);
      }),
    );
    return () => {
      this.#form = undefined;
      for (const stop of listeners) stop();
    };
  }

  /** The server has it. What the form shows next is its new beginning. */
  async sent(): Promise<void> {
    if (this.#key) writeDraft(this.#key, undefined);
    await tick();
    this.#begin();
    this.#changes();
  }

  /** The form is being closed, perhaps by mistake. The page gets its first values back, and the draft stays. */
  putAside(): void {
    const stored = this.#key ? readDraft(this.#key) : undefined;
    if (this.#key && stored) writeDraft(this.#key, { ...stored, openAt: null });
    this.#undo();
  }

  async discard(): Promise<void> {
    this.#undo();
    await this.sent();
  }

  async settle({ key, to }: Conflict, useMine: boolean): Promise<void> {
    this.conflicts = this.conflicts.filter((other) => other.key !== key);
    const field = this.#field(key);
    if (useMine && field) this.#enter(field, to);
    await tick();
    this.#store();
  }

  get #fields(): [string, Field][] {
    return this.#form ? [...fieldsOf(this.#form)] : [];
  }

  #field(key: string): Field | undefined {
    return this.#form && fieldsOf(this.#form).get(key);
  }

  #begin(): void {
    this.#initial = {};
    this.changed = this.restored = false;
    this.conflicts = [];
  }

  /** Also notes the first value of any field that is new. */
  #changes(): Record<string, Change> {
    const changes: Record<string, Change> = {};
    for (const [key, field] of this.#fields) {
      const to = valueOf(field);
      const from = (this.#initial[key] ??= to);
      if (to !== from) changes[key] = { from, to };
    }
    return changes;
  }

  readonly #store = (): void => {
    if (!this.#form) return;
    const typed = this.#changes();
    this.changed = Object.keys(typed).length > 0;
    this.restored &&= this.changed;
    this.conflicts = this.conflicts.filter(({ key }) => !(key in typed));
    const changes = { ...Object.fromEntries(this.conflicts.map(({ key, from, to }) => [key, { from, to }])), ...typed };
    if (this.#key) writeDraft(this.#key, Object.keys(changes).length > 0 ? { changes, openAt: Date.now() } : undefined);
  };

  async #restore(storedAs: string | undefined): Promise<void> {
    const waiting = Object.entries((storedAs ? readDraft(storedAs) : undefined)?.changes ?? {});
    this.#changes();
    // One at a time, because a field may appear only once an earlier one has its value.
    while (storedAs === this.#key) {
      const index = waiting.findIndex(([key]) => this.#field(key));
      const [key, change] = waiting[index] ?? [''];
      const field = this.#field(key);
      if (!field || !change) {
        this.#store();
        return;
      }
      waiting.splice(index, 1);
      if (this.#initial[key] === change.from) {
        this.#enter(field, change.to);
        this.restored = true;
      } else if (this.#initial[key] !== change.to) {
        this.conflicts = [...this.conflicts, { ...change, key, label: labelOf(field) }];
      }
      await tick();
      this.#changes();
    }
  }

  #undo(): void {
    for (const [key, field] of this.#fields.toReversed()) this.#enter(field, this.#initial[key] ?? valueOf(field));
  }

  #enter(field: Field, value: Value): void {
    this.#entering = true;
    enter(field, value);
    this.#entering = false;
  }
}
