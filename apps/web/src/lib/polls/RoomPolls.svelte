<!-- @component Polls from the board, for a teacher who is not presenting a lesson. -->
<script lang="ts">
  import NewPoll from './NewPoll.svelte';
  import PollButtons from './PollButtons.svelte';
  import PollView from './PollView.svelte';
  import { PresenterClient } from './presenter-client.svelte';
  import Turnout from './Turnout.svelte';

  const { workshopId }: { workshopId: string } = $props();
  let client = $state.raw<PresenterClient>();
  const poll = $derived(client?.state?.poll);

  $effect(() => {
    const opened = (client = new PresenterClient(workshopId));
    return () => opened.close();
  });
</script>

<section class="card" aria-label="Poll">
  <h2>Poll</h2>
  {#if poll}
    <div><PollView {poll} /></div>
    <p class="muted"><Turnout {poll} /></p>
  {:else}
    <p class="muted">Ask everyone a question. You see the answers without names.</p>
  {/if}
  {#if client}
    <div class="row">
      {#if poll}<PollButtons {client} {poll} />{/if}
      <span hidden={poll?.open}><NewPoll {client} /></span>
    </div>
  {/if}
</section>
