<!-- @component On every page of someone who is in a workshop: its messages, the help queue and the shown terminal. -->
<script lang="ts">
  import Hand from '@lucide/svelte/icons/hand';
  import Megaphone from '@lucide/svelte/icons/megaphone';
  import { untrack } from 'svelte';
  import { invalidateAll } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { page } from '$app/state';
  import { me } from '$lib/account/me.svelte';
  import { api } from '$lib/api';
  import { socketAddress } from '$lib/api-routes';
  import { LiveValue } from '$lib/live-value.svelte';
  import { readPreference, savePreference } from '$lib/preferences';
  import TerminalView from '$lib/terminal/TerminalView.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import ConfirmDialog from '$lib/ui/ConfirmDialog.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { Submission } from '$lib/ui/submission.svelte';
  import OverseenNotice from '$lib/workbench/OverseenNotice.svelte';
  import type { RoomState } from '#protocol/workshop';
  import RehearsalNotice from './RehearsalNotice.svelte';
  import { workshop } from './room.svelte';

  // A latecomer finds the earlier ones on the workshop's page.
  const MOST_BANNERS = 3;
  const submission = new Submission();
  let live = $state.raw<LiveValue<RoomState>>();
  let readUpTo = $state(readPreference('message') ?? '');
  let terminalHidden = $state(false);
  let note = $state('');
  let helpDialog: ReturnType<typeof ConfirmDialog>;
  const room = $derived(workshop.room);
  /** Someone who rehearses is a learner only on the learners' pages. */
  const rehearsesElsewhere = $derived(Boolean(room?.rehearsal) && page.url.pathname.startsWith('/teach'));
  /** These pages have no room for the bar, but a learner of another workshop must still see that they are watched. */
  const projected = $derived(/^\/teach\/workshops\/\[id\]\/(present|projector)$/.test(page.route.id ?? ''));
  const unread = $derived(room?.messages.filter(({ at }) => at > readUpTo).slice(-MOST_BANNERS) ?? []);
  const released = $derived(room?.lessons.filter((lesson) => lesson.released).length);

  // Anew whenever who is here may have changed.
  $effect(() => {
    const socket = (live = me.current?.inWorkshop
      ? new LiveValue<RoomState>(socketAddress('/api/room/live'))
      : undefined);
    if (!socket) workshop.room = null;
    return () => socket?.close();
  });

  $effect(() => {
    const state = live?.value;
    if (state) workshop.room = state.room;
    if (state?.room === null) void me.refresh();
  });

  $effect(() => {
    if (!room?.showsTerminal) terminalHidden = false;
  });

  // Someone who went ahead is looking at a refusal, until the lesson is released.
  $effect(() => {
    if (released && untrack(() => page.status) === 403) void invalidateAll();
  });

  async function askForHelp(): Promise<void> {
    note = '';
    if (!(await helpDialog.ask())) return;
    await submission.run(async () => {
      await api('PUT', '/api/room/help', { body: { note } });
      await helpDialog.sent();
    });
  }

  function dismiss(at: string): void {
    savePreference('message', (readUpTo = at));
  }
</script>

{#if room?.rehearsal}<RehearsalNotice workshopId={room.rehearsal.workshopId} title={room.title} />{/if}
{#if room && (rehearsesElsewhere || projected)}
  {#if room.sandbox}<OverseenNotice sandboxId={room.sandbox.id} overseen={room.sandbox.overseen} />{/if}
{:else if room}
  <section aria-label="Workshop">
    <div class="strip">
      <p><a href={resolve('/workshop')}>{room.title}</a><span class="name">{room.name}</span></p>
      {#if room.showsTerminal}
        <button class="button" aria-expanded={!terminalHidden} onclick={() => (terminalHidden = !terminalHidden)}>
          {terminalHidden ? 'Show' : 'Hide'} the instructor's terminal
        </button>
      {/if}
      {#if room.helpPlace === null}
        <button class="button" onclick={askForHelp}><Hand size={15} />Ask for help</button>
      {:else}
        <span class="tag {room.helper === null ? 'warn' : 'good'}" role="alert">
          {room.helper === null
            ? `Number ${String(room.helpPlace)} in the help queue`
            : `${room.helper} is coming to help you`}
        </span>
        <button class="button" onclick={() => submission.run(() => api('DELETE', '/api/room/help'))}>Never mind</button>
      {/if}
    </div>
    <Problem text={submission.problem} banner />
    {#if room.sandbox}<OverseenNotice sandboxId={room.sandbox.id} overseen={room.sandbox.overseen} />{/if}
    {#each unread as { text, at }, index (index)}
      <p class="notice banner" role="alert">
        <Megaphone size={16} /><span><CodeText {text} /></span>
        <button class="button" onclick={() => dismiss(at)}>Got it</button>
      </p>
    {/each}
    {#if room.showsTerminal && !terminalHidden}
      <div class="shown always-dark" role="region" aria-label="The instructor's terminal">
        <TerminalView
          path={socketAddress('/api/room/terminal')}
          label="The instructor's terminal"
          onlooker={{ mayType: false }}
        />
      </div>
    {/if}
  </section>
{/if}

<ConfirmDialog bind:this={helpDialog} title="Ask for help" action="Join the queue" everywhere>
  <p>
    <label class="field">
      What is the trouble? You can leave this empty.<input class="input" maxlength="200" bind:value={note} />
    </label>
  </p>
</ConfirmDialog>

<style>
  section {
    flex: none;
  }
  .strip {
    flex-wrap: wrap;
    gap: 0.25rem 0.5rem;
    padding-block: 0.25rem;
    background: var(--accent-soft);
  }
  .strip a {
    font-weight: 600;
  }
  .tag {
    white-space: normal;
  }
  .strip .button {
    min-height: 1.9rem;
    font-size: 0.8rem;
  }
  .shown {
    display: flex;
    height: 34dvh;
    min-height: 6rem;
    max-height: 75dvh;
    overflow: hidden;
    border-bottom: 2px solid var(--accent);
    background: var(--sunken);
    resize: vertical;
  }
  @media (max-width: 40rem) {
    .name {
      display: none;
    }
  }
</style>
