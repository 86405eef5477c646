<!-- @component What a teacher can do next with the poll that is on the screens. -->
<script lang="ts">
  import Action from '$lib/ui/Action.svelte';
  import type { PollChange, PollPage } from '#protocol/presentation';
  import type { PresenterClient } from './presenter-client.svelte';

  const { client, poll }: { client: PresenterClient; poll: PollPage } = $props();
  const change = (body: PollChange) => (): Promise<void> => client.changePoll(poll.id, body);
  // One button, so that the keyboard's focus stays on it from one phase to the next.
  const next = $derived.by((): { label: string; body: PollChange } => {
    if (poll.open) return { label: 'Close the poll', body: { closed: true } };
    if (poll.results) return { label: 'Hide the answers', body: { resultsShown: false } };
    return {
      label: poll.kind === 'typed' ? 'Show the typed answers' : 'Show the answers',
      body: { resultsShown: true },
    };
  });
</script>

<Action label={next.label} look={poll.results ? '' : 'primary'} act={change(next.body)} />
{#if !poll.open}
  {#if poll.source && !poll.rightAnswer}
    <Action label="Reveal the right answer" act={change({ revealed: true })} />
  {/if}
  <Action label="Finish the poll" act={change({ dismissed: true })} />
{/if}
