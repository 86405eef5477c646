<!-- @component The outcome of a dynamic registration, inside the LMS's page. -->
<script lang="ts">
  import Problem from '$lib/ui/Problem.svelte';
  import type { LtiStep } from '#protocol/lti';

  const { step }: { step: Extract<LtiStep, { step: 'registered' | 'not-registered' }> } = $props();
  const lms = (window.opener ?? (parent === window ? null : parent)) as Window | null;

  // The message holds nothing, and the LMS's page may be on a host that its configuration does not name.
  const finish = (): void => lms?.postMessage({ subject: 'org.imsglobal.lti.close' }, '*');
</script>

<div class="sheet stack">
  {#if step.step === 'registered'}
    <h1>{step.updated ? "Slipway's registration is updated" : 'Slipway is registered'}</h1>
    {#each step.warnings as warning (warning)}<Problem text={warning} />{/each}
    <p>Slipway knows this LMS as “{step.name}”. {lms ? 'Press Finish, and then do this' : 'Now do this'} in the LMS:</p>
    <ol>
      {#each step.steps as text (text)}<li>{text}</li>{/each}
    </ol>
    {#if lms}<div><button class="button primary" onclick={finish}>Finish</button></div>{/if}
  {:else}
    <h1>Slipway is not registered yet</h1>
    <Problem text={step.message} />
    <p>{step.remedy}</p>
  {/if}
</div>

<style>
  .sheet {
    max-width: 48rem;
    padding-block: 1.5rem;
    overflow-wrap: anywhere;
  }
  .sheet > :global(*) {
    margin: 0;
  }
  h1 {
    font-size: 1.4rem;
  }
  li + li {
    margin-top: 0.4rem;
  }
</style>
