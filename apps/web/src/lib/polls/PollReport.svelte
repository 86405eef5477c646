<!-- @component A workshop's polls and their totals, for its report. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { api, messageOf } from '$lib/api';
  import { connection } from '$lib/connection/connection.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import Time from '$lib/ui/Time.svelte';
  import type { PollPage } from '#protocol/presentation';
  import PollView from './PollView.svelte';
  import Turnout from './Turnout.svelte';

  const { workshopId }: { workshopId: string } = $props();
  const read = (): Promise<PollPage[]> =>
    api('GET', '/api/teach/workshops/{workshopId}/polls', { path: { workshopId } });
  let polls = $derived(read());

  onMount(() => connection.on('back', () => void (polls = read())));
</script>

{#await polls then all}
  {#if all.length > 0}
    <section class="card" aria-label="Polls">
      <h2>Polls</h2>
      <div class="polls">
        {#each all as poll (poll.id)}
          <article>
            <p class="muted"><Time at={poll.askedAt} /> · <Turnout {poll} /></p>
            <PollView {poll} />
          </article>
        {/each}
      </div>
    </section>
  {/if}
{:catch problem}
  <Problem text={messageOf(problem)} />
{/await}

<style>
  .polls {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(26rem, 100%), 1fr));
    gap: 1.5rem 2.5rem;
  }
</style>
