<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import NewPoll from '$lib/polls/NewPoll.svelte';
  import PollButtons from '$lib/polls/PollButtons.svelte';
  import Turnout from '$lib/polls/Turnout.svelte';
  import Action from '$lib/ui/Action.svelte';
  import type { Deck } from './deck.svelte';

  const { deck }: { deck: Deck } = $props();
  const { client, index, lessonId, nextLesson } = $derived(deck);
  const steps = $derived(deck.lesson?.steps ?? []);
  const question = $derived(deck.step?.question);
  const poll = $derived(deck.state.poll);
  const atEnd = $derived(index >= steps.length - 1);
</script>

<div class="controls">
  <button class="button" aria-disabled={index === 0} onclick={() => deck.turn(-1)}>
    <ChevronLeft size={16} />Previous
  </button>
  <select
    class="input"
    aria-label="Steps"
    value={index}
    onchange={({ currentTarget }) => deck.go(Number(currentTarget.value))}
  >
    {#each steps as { title }, number (number)}
      <option value={number}>{number + 1}/{steps.length} · {title}</option>
    {/each}
  </select>
  <button class="button" aria-disabled={atEnd} onclick={() => deck.turn(1)}>Next<ChevronRight size={16} /></button>
  {#if deck.lesson && atEnd && nextLesson}
    <button class="button" title={nextLesson.title} onclick={() => deck.go(0, nextLesson.id)}>Next lesson</button>
  {/if}
  <span class="gap"></span>
  {#if poll && deck.pollInView}
    <PollButtons {client} {poll} />
  {:else}
    {#if poll}
      <span class="muted"><Turnout {poll} /></span>
      <button class="button" onclick={() => deck.showPoll()}>Back to the poll</button>
    {/if}
    {#if question && !poll?.open}
      <Action
        label="Ask the room"
        look="primary"
        act={() => client.ask({ kind: 'lesson', lessonId, questionId: question.id })}
      />
    {/if}
  {/if}
  <span hidden={poll?.open}><NewPoll {client} /></span>
</div>

<style>
  select {
    flex: 0 1 18rem;
    width: 7rem;
    text-overflow: ellipsis;
  }
  .gap {
    flex: 1;
  }
  @media (max-width: 40rem) {
    select {
      flex: 1 1 7rem;
    }
    .gap {
      display: none;
    }
  }
</style>
