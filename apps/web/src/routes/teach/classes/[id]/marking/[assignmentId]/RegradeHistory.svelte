<!-- @component The regrades that have been applied to an assignment, newest first. -->
<script lang="ts">
  import Action from '$lib/ui/Action.svelte';
  import Time from '$lib/ui/Time.svelte';
  import { count } from '$lib/words';
  import type { RegradeStatus } from '#protocol/regrade';
  import type { RegradeClient } from './regrade-client.svelte';

  interface Props {
    client: RegradeClient;
    history: RegradeStatus['history'];
    titlesOf: (lessonIds: string[]) => string;
    mayUndo: boolean;
  }

  const { client, history, titlesOf, mayUndo }: Props = $props();
  const latest = $derived(history.findLast(({ undone }) => !undone?.finished));
  const REMEDIES = { give: 'Given to everyone', 'leave-out': 'Left out', 'trust-files': 'Saved files trusted' };
</script>

<section class="card" aria-label="Earlier regrades">
  <h2>Earlier regrades</h2>
  {#each history.toReversed() as regrade (regrade.id)}
    {@const { choices, undone } = regrade}
    <div class="row regrade">
      <div class="grow">
        <p><strong>{count(regrade.raised, 'score')} rose, and {regrade.lowered} fell.</strong> “{regrade.reason}”</p>
        <p class="muted">
          {regrade.by}, <Time at={regrade.at} />. It covered {titlesOf(regrade.lessonIds)}.
          {#if choices.onlyRaise}Scores were only raised.{/if}
          {#each choices.remedies as { id, remedy }, index (index)}
            <span class="remedy">{REMEDIES[remedy]}: <code>{id}</code>.</span>
          {/each}
        </p>
        {#if undone}
          <p class="muted">
            <span class="tag warn">{undone.finished ? 'Undone' : 'Partly undone'}</span>
            by {undone.by}, <Time at={undone.at} />.
          </p>
        {/if}
      </div>
      {#if mayUndo && regrade === latest}
        <Action
          label={undone ? 'Finish undoing' : 'Undo'}
          confirm="Undo this regrade?"
          act={() => client.undo(regrade.id)}
        >
          Each attempt gets back the result that it had before. The regrade stays in the history, which learners can
          see.
        </Action>
      {/if}
    </div>
  {/each}
</section>

<style>
  .regrade {
    padding-top: 0.6rem;
    border-top: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
  .remedy {
    margin-right: 0.3em;
  }
</style>
