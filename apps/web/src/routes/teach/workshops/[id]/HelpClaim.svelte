<!-- @component Who has a learner's request for help, and the buttons that change that. -->
<script lang="ts">
  import { api } from '$lib/api';
  import Action from '$lib/ui/Action.svelte';
  import type { BoardLearner } from '#protocol/workshop';

  const { workshopId, learner }: { workshopId: string; learner: BoardLearner } = $props();
  const CLAIM = '/api/teach/workshops/{workshopId}/members/{memberId}/help/claim';
  const path = $derived({ workshopId, memberId: learner.id });
  const claim = $derived(learner.help?.claim);
  const theirs = $derived(claim && !claim.mine ? claim.name : undefined);

  /** One button does all three, so that it keeps the focus, and its refusal, when the claim changes. */
  const next = $derived.by(() => {
    if (claim?.mine) return { label: 'Release', act: () => api('DELETE', CLAIM, { path }) };
    const takeOver = theirs !== undefined;
    return { label: takeOver ? 'Take over' : 'Claim', act: () => api('PUT', CLAIM, { path, body: { takeOver } }) };
  });
</script>

{#if claim}<span class="tag" class:accent={claim.mine}>{claim.mine ? 'You are' : `${claim.name} is`} helping</span>{/if}
<Action {...next} look={claim ? 'quiet' : 'primary'} confirm={theirs && `Take over from ${theirs}?`}>
  {theirs} may be with {learner.name} already. Both will see that you have the request now.
</Action>
<Action
  label="Helped"
  look="quiet"
  act={() => api('DELETE', '/api/teach/workshops/{workshopId}/members/{memberId}/help', { path })}
/>

<style>
  .tag {
    white-space: normal;
    overflow-wrap: anywhere;
  }
</style>
