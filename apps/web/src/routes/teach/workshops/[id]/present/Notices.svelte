<script lang="ts">
  import { api } from '$lib/api';
  import { connection } from '$lib/connection/connection.svelte';
  import Action from '$lib/ui/Action.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import type { Deck } from './deck.svelte';

  const { deck }: { deck: Deck } = $props();
  const index = $derived(deck.state.lessons.findIndex(({ id }) => id === deck.lessonId));
  const heldBefore = $derived(deck.state.lessons[index - 1]?.released === false);

  const release = (): Promise<unknown> =>
    api('PATCH', '/api/teach/workshops/{workshopId}', {
      path: { workshopId: deck.workshopId },
      body: { released: index + 1 },
    });
</script>

<Problem text={deck.problem} banner />
{#if deck.client.lost && !connection.lost}
  <p class="notice bad banner" role="alert">The connection is lost, so this is out of date. Reconnecting…</p>
{/if}
{#if deck.state.lessons[index]?.released === false}
  <div class="notice banner">
    <span>This lesson is not released, so learners cannot open it or follow you.</span>
    <Action label={heldBefore ? 'Release the lessons up to this one' : 'Release this lesson'} act={release} />
  </div>
{/if}
