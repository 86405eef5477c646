<!-- @component The requests for help, the oldest first. A claimed one stays in its place, so that none moves from under a click. -->
<script lang="ts">
  import Time from '$lib/ui/Time.svelte';
  import type { Board } from '#protocol/workshop';
  import HelpClaim from './HelpClaim.svelte';

  const { board, onwatch }: { board: Board; onwatch: (id: string) => void } = $props();
  const queue = $derived(
    board.learners
      .flatMap((learner) => (learner.help ? { learner, ...learner.help } : []))
      .sort((a, b) => a.at.localeCompare(b.at)),
  );
</script>

<section class="card" aria-label="Help queue">
  <h2>Help queue</h2>
  {#each queue as { learner, note, at } (learner.id)}
    <div class="request" role="group" aria-label={learner.name}>
      <div class="row">
        <p class="grow">
          <strong>{learner.name}</strong> <span class="muted"><Time {at} clockOnly /></span><br />{note}
        </p>
        <button class="button" onclick={() => onwatch(learner.id)}>Watch</button>
      </div>
      <div class="row"><HelpClaim workshopId={board.id} {learner} /></div>
    </div>
  {:else}
    <p class="muted">Nobody is waiting.</p>
  {/each}
</section>

<style>
  .request {
    display: grid;
    gap: 0.4rem;
  }
  .request + .request {
    padding-top: 0.75rem;
    border-top: 1px solid var(--line);
  }
  .row > p {
    flex-basis: 6rem;
    font-size: 0.9rem;
    overflow-wrap: anywhere;
  }
</style>
