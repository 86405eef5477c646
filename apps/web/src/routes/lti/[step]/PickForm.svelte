<!-- @component An instructor picks what a link in the LMS leads to. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { routeAddress } from '$lib/api-routes';
  import Problem from '$lib/ui/Problem.svelte';
  import TimeField from '$lib/ui/TimeField.svelte';
  import type { LtiStep } from '#protocol/lti';

  const { step }: { step: Extract<LtiStep, { step: 'pick' }> } = $props();
  const given = untrack(() => step.given);
  let choice = $state(given.choice);
  let points = $state(given.points);
  let opensAt = $state(given.opensAt || null);
  let dueAt = $state(given.dueAt || null);
</script>

<form class="stack" method="post" action={routeAddress('POST', '/lti/choose')}>
  <h1>Add a Slipway assignment</h1>
  <Problem text={step.problem ?? ''} />
  <input type="hidden" name="ticket" value={step.ticket} />
  <label class="field">
    Assignment
    <select class="input" name="choice" required bind:value={choice}>
      {#if step.assignments.length > 0}
        <optgroup label="This course's assignments">
          {#each step.assignments as { id, title } (id)}<option value="assignment:{id}">{title}</option>{/each}
        </optgroup>
      {/if}
      <optgroup label="A new one, from a lesson">
        {#each step.lessons as { id, title } (id)}<option value="lesson:{id}">{title}</option>{/each}
      </optgroup>
    </select>
  </label>
  {#if choice.startsWith('lesson:')}
    <label class="field">
      Points<input
        class="input"
        name="points"
        type="number"
        min="0"
        max="10000"
        step="any"
        required
        bind:value={points}
      />
    </label>
    <div class="row">
      <TimeField label="Opens" bind:value={opensAt} />
      <TimeField label="Due" bind:value={dueAt} />
    </div>
    <input type="hidden" name="opensAt" value={opensAt ?? ''} />
    <input type="hidden" name="dueAt" value={dueAt ?? ''} />
    <p class={dueAt ? 'muted' : 'notice'}>
      While it is open, this lesson's solution and questions are withheld from every learner on this Slipway server,
      even if the activity is hidden in the LMS.
      {#if !opensAt}It opens at once.{/if}
      {#if !dueAt}With no due time, it never closes.{/if}
    </p>
  {/if}
  <p class="muted">
    {#if choice.startsWith('lesson:')}Times are in your zone, {Intl.DateTimeFormat().resolvedOptions().timeZone}.{/if}
    Afterwards, open the link once. That connects its grade column, and lets you set the other rules.
  </p>
  <div><button class="button primary">Add to the course</button></div>
</form>

<style>
  h1 {
    margin: 0;
    font-size: 1.4rem;
  }
</style>
