<!-- @component The only difference between a rehearsal's pages and a learner's. -->
<script lang="ts">
  import Action from '$lib/ui/Action.svelte';
  import type { Rehearsal } from '#protocol/term';
  import { endRehearsal, rehearse } from './rehearse';

  const { rehearsal }: { rehearsal: Rehearsal } = $props();
</script>

<div class="notice banner" role="region" aria-label="Rehearsal">
  <span>
    <strong>Rehearsal.</strong> You see this assignment as a learner does while it is open. Nothing here counts.
  </span>
  <div class="row">
    <Action label="Start again" confirm="Start the rehearsal again?" act={() => rehearse(rehearsal, true)}>
      This erases the attempts and files of your rehearsal.
    </Action>
    <Action label="End rehearsal" confirm="End the rehearsal?" act={() => endRehearsal(rehearsal)}>
      This erases the attempts and files of your rehearsal.
    </Action>
  </div>
</div>

<style>
  .banner {
    flex: none;
  }
</style>
