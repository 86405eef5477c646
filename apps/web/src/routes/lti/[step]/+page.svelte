<!-- @component The steps of an LTI launch. The server puts the step in the page, since a frame may have no cookie. -->
<script lang="ts">
  import { onMount, tick } from 'svelte';
  import { routeAddress } from '$lib/api-routes';
  import Placeholder from '$lib/ui/Placeholder.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import type { LtiStep } from '#protocol/lti';
  import PickForm from './PickForm.svelte';
  import { askLms, keepsCookies } from './proof';
  import Registration from './Registration.svelte';

  const given = document.getElementById('lti-step')?.textContent;
  let step = $state.raw<LtiStep>(
    given ? (JSON.parse(given) as LtiStep) : { step: 'refused', message: 'Open Slipway from your LMS.' },
  );
  let proof = $state('');
  let opened = $state(false);
  let onward = $state<HTMLFormElement>();

  async function advance(): Promise<void> {
    if (step.step === 'keep') {
      const stored = step.storage && (await askLms(step.storage, step.proof));
      if (stored || keepsCookies()) location.replace(step.next);
      else step = { step: 'blocked', login: step.login };
      return;
    }
    if (step.step === 'prove' && step.storage) proof = (await askLms(step.storage)) ?? '';
    await tick();
    onward?.submit();
  }

  onMount(() => void advance());
</script>

<svelte:head><title>Slipway</title></svelte:head>

{#snippet hidden(fields: Record<string, string>)}
  {#each Object.entries(fields) as [name, value] (name)}<input type="hidden" {name} {value} />{/each}
{/snippet}

{#if step.step === 'refused'}
  <div class="sheet narrow stack">
    <h1>Slipway could not open</h1>
    <Problem text={step.message} />
  </div>
{:else if step.step === 'registered' || step.step === 'not-registered'}
  <Registration {step} />
{:else if step.step === 'blocked'}
  <Placeholder title="Slipway needs a window of its own">
    <p>Your browser keeps no cookies for it here.</p>
    <form method="post" action={routeAddress('POST', '/lti/login')} target="_blank">
      {@render hidden(step.login)}<button class="button primary">Open in a new window</button>
    </form>
  </Placeholder>
{:else if step.step === 'open'}
  <Placeholder title={step.title}>
    <form
      method="post"
      action={routeAddress('POST', '/lti/enter')}
      target="_blank"
      hidden={opened}
      onsubmit={() => (opened = true)}
    >
      {@render hidden({ ticket: step.ticket })}<button class="button primary">Open Slipway</button>
    </form>
    <p>
      {opened
        ? 'It is open in another tab. Reload this page to open it again.'
        : 'It opens in a new tab, where the terminal has room.'}
    </p>
  </Placeholder>
{:else if step.step === 'pick'}
  <div class="sheet narrow"><PickForm {step} /></div>
  <form class="sheet narrow cancel" method="post" action={routeAddress('POST', '/lti/choose')}>
    {@render hidden({ ticket: step.ticket, choice: 'none' })}<button class="button quiet">Cancel</button>
  </form>
{:else}
  <Placeholder title="One moment" busy />
  {#if step.step === 'prove'}
    <form method="post" action={routeAddress('POST', '/lti/launch')} bind:this={onward}>
      {@render hidden({ ...step.launch, proof })}
    </form>
  {:else if step.step === 'return'}
    <form method="post" action={step.url} bind:this={onward}>{@render hidden({ JWT: step.jwt })}</form>
  {/if}
{/if}

<style>
  .sheet {
    padding-block: 1.5rem 0.5rem;
  }
  .sheet > h1 {
    font-size: 1.4rem;
  }
  .cancel {
    padding-top: 0;
  }
</style>
