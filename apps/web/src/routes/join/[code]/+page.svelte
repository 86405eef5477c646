<script lang="ts">
  import { goto } from '$app/navigation';
  import { resolve } from '$app/paths';
  import { me } from '$lib/account/me.svelte';
  import WithAccount from '$lib/account/WithAccount.svelte';
  import { api } from '$lib/api';
  import { learner } from '$lib/learner.svelte';
  import Form from '$lib/ui/Form.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import type { PageProps } from './$types';

  const { data }: PageProps = $props();
  const { code, target } = $derived(data);
  let name = $state(learner.name ?? '');

  async function join(): Promise<void> {
    await api('POST', '/api/join', { body: { code, name: target?.name === null ? name : undefined } });
    await me.refresh();
    await goto(resolve('/workshop'), { replaceState: true });
  }
</script>

<svelte:head><title>Join · Slipway</title></svelte:head>

<div class="sheet narrow">
  {#if !target}
    <h1>This code does not work</h1>
    <p>A class link works once. If you have used yours, <a href={resolve('/account')}>log in</a> instead.</p>
    <div class="stack">
      <Problem text={data.problem} />
      <div><a class="button primary" href={resolve('/join')}>Enter another code</a></div>
    </div>
  {:else if target.kind === 'class'}
    <h1>{target.title}</h1>
    <p>This is {target.name}'s place in the class. It goes with an account, so that your work stays yours.</p>
    <WithAccount action="Take this place" act={() => api('POST', '/api/join', { body: { code } })}>
      <p class="notice good">You are in the class.</p>
      <div><a class="button primary" href={resolve('/assignments')}>See your assignments</a></div>
    </WithAccount>
  {:else}
    <h1>{target.title}</h1>
    <p>
      The instructors see your name and your progress. They can watch your terminals, files and failed commands. You are
      told whenever they do.
    </p>
    <Form label="Join the workshop" action={target.name === null ? 'Join' : `Carry on as ${target.name}`} onsend={join}>
      {#if target.name === null}
        <label class="field">
          Your name<input class="input" required maxlength="60" autocomplete="name" bind:value={name} />
        </label>
      {/if}
    </Form>
    {#if target.name === null}
      <p class="muted">Joined already, on another device? <a href={resolve('/join')}>Use your rejoin code.</a></p>
    {/if}
  {/if}
</div>
