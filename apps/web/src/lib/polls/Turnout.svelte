<script lang="ts">
  import type { PollPage } from '#protocol/presentation';

  const { poll }: { poll: PollPage } = $props();
</script>

{#if poll.turnout}
  <span>
    {poll.turnout.answered} of {poll.turnout.asked} answered.
    {poll.open ? 'The poll is open.' : 'The poll is closed.'}
  </span>
{/if}
