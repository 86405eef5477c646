<!-- @component The instructor's hold on the room: which lessons are open, messages, and their own terminal. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { resolve } from '$app/paths';
  import { api } from '$lib/api';
  import { leftOpen } from '$lib/drafts/storage';
  import LessonPicker from '$lib/teach/LessonPicker.svelte';
  import Action from '$lib/ui/Action.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Form from '$lib/ui/Form.svelte';
  import Time from '$lib/ui/Time.svelte';
  import type { CoursePage } from '#protocol/course';
  import type { Board, WorkshopChange } from '#protocol/workshop';

  const { workshopId, board, course }: { workshopId: string; board: Board; course: CoursePage } = $props();
  let text = $state('');
  const lessonIds = (): string[] => board.lessons.map(({ id }) => id);
  let picked = $state(leftOpen('Change the lessons') === undefined ? undefined : untrack(lessonIds));
  const released = $derived(Math.min(board.released ?? Infinity, board.lessons.length));
  const teaches = $derived(board.role !== 'assistant');
  const shown = $derived(board.shownTerminal);
  const lastMessage = $derived(board.messages.at(-1));
  const change = (to: WorkshopChange): Promise<unknown> =>
    api('PATCH', '/api/teach/workshops/{workshopId}', { path: { workshopId }, body: to });
  const doneWith = (id: string): number => board.learners.filter(({ lessons }) => lessons[id]?.done).length;

  async function send(): Promise<void> {
    await api('POST', '/api/teach/workshops/{workshopId}/messages', { path: { workshopId }, body: { text } });
    text = '';
  }

  /** Those that are open stay open, and first. */
  async function changeLessons(ids: string[]): Promise<void> {
    const open = board.lessons
      .slice(0, released)
      .map(({ id }) => id)
      .filter((id) => ids.includes(id));
    await change(
      board.released === null
        ? { lessonIds: ids }
        : { lessonIds: [...new Set([...open, ...ids])], released: open.length },
    );
    picked = undefined;
  }
</script>

<section class="card" aria-label="Pace">
  <h2>Pace</h2>
  {#if picked && teaches}
    <Form
      label="Change the lessons"
      action="Save"
      onsend={() => changeLessons(picked ?? [])}
      oncancel={() => (picked = undefined)}
    >
      <LessonPicker {course} withPaths bind:picked />
    </Form>
  {:else}
    <ol>
      {#each board.lessons as { id, title }, index (id)}
        <li class:held={index >= released}>
          <div>{title}<span class="muted">{index < released ? `${String(doneWith(id))} done` : 'held'}</span></div>
        </li>
      {/each}
    </ol>
    {#if teaches}<div class="row">
        {#if released < board.lessons.length}
          <Action label="Release the next" look="primary" act={() => change({ released: released + 1 })} />
          <Action label="Let all run" act={() => change({ released: null })} />
        {/if}
        {#if released > 0}<Action
            label="Hold the last"
            look="quiet"
            act={() => change({ released: released - 1 })}
          />{/if}
        <button class="button quiet" onclick={() => (picked = lessonIds())}>Change lessons</button>
      </div>{/if}
  {/if}
</section>

<section class="card">
  <h2>To the room</h2>
  <Form label="Send a message" action="Send" inline onsend={send}>
    <input class="input grow" aria-label="Message" placeholder="A message" required maxlength="500" bind:value={text} />
  </Form>
  {#if lastMessage}<p class="muted">
      Sent at <Time at={lastMessage.at} clockOnly />: <CodeText text={lastMessage.text} />
    </p>{/if}
  {#if shown && !shown.mine}<p class="muted">The room sees {shown.name}'s terminal.</p>{/if}
  {#if teaches}
    <div class="row">
      <Action
        label={shown?.mine ? 'Stop showing my terminal' : 'Show my terminal'}
        look={shown?.mine ? 'primary' : ''}
        act={() => change({ showTerminal: !shown?.mine })}
      />
      {#if shown && !shown.mine}<Action
          label="Stop showing theirs"
          look="quiet"
          act={() => change({ showTerminal: false })}
        />{/if}
    </div>
    <p class="muted">
      {board.hasTerminal
        ? 'They see your first terminal, with its scrollback, and cannot type.'
        : 'You have no terminal yet.'}
      Work in <a href={resolve('/playground')} target="_blank">the playground</a> or any lesson, in another tab.
    </p>
  {/if}
</section>

<style>
  ol {
    margin: 0;
    padding-left: 1.4rem;
    font-size: 0.9rem;
  }
  li div {
    display: flex;
    justify-content: space-between;
    gap: 0.5rem;
  }
  li span {
    white-space: nowrap;
  }
  .held {
    color: var(--muted);
  }
</style>
