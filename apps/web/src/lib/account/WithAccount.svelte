<!-- @component Does something that takes an account, after making one or logging in if need be. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { resolve } from '$app/paths';
  import { api } from '$lib/api';
  import { learner } from '$lib/learner.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { Submission } from '$lib/ui/submission.svelte';
  import type { Identity, Recovery } from '#protocol/account';
  import AccountForm from './AccountForm.svelte';
  import { me } from './me.svelte';
  import RecoveryCode from './RecoveryCode.svelte';
  import SignOn from './SignOn.svelte';

  interface Props {
    /** What the button says to someone who is logged in. */
    action: string;
    act: () => Promise<unknown>;
    /** Shown once it is done. */
    children: Snippet;
  }

  const { action, act, children }: Props = $props();
  const NAME = { name: 'name', label: 'Name', autocomplete: 'username' } as const;
  const submission = new Submission();
  let recoveryCode = $state<string>();
  let done = $state(false);

  const finish = (): Promise<void> =>
    submission.run(async () => {
      await act();
      await me.refresh();
      done = true;
    });

  async function enter(answer: Promise<Identity & Partial<Pick<Recovery, 'recoveryCode'>>>): Promise<undefined> {
    const identity = await answer;
    learner.name = identity.name;
    recoveryCode = identity.recoveryCode;
    await finish();
  }
</script>

{#if recoveryCode}<RecoveryCode code={recoveryCode} />{/if}
<div class="stack">
  <Problem text={submission.problem} />
  {#if done}
    {@render children()}
  {:else if learner.name}
    <p class="muted">You are logged in as {learner.name}. <a href={resolve('/account')}>Not you?</a></p>
    <div><button class="button primary" aria-disabled={submission.busy} onclick={finish}>{action}</button></div>
  {:else}
    <SignOn />
    <AccountForm
      title="Create an account"
      action="Create account"
      primary={!me.current?.signOn}
      fields={[NAME, { name: 'password', label: 'Password (8 characters or more)', autocomplete: 'new-password' }]}
      onsend={({ name, password }: Record<'name' | 'password', string>) =>
        enter(api('POST', '/api/account', { body: { name, password } }))}
    >
      You log in with this name, from any browser.
    </AccountForm>
    <AccountForm
      title="Log in"
      action="Log in"
      fields={[NAME, { name: 'password', label: 'Password', autocomplete: 'current-password' }]}
      onsend={({ name, password }: Record<'name' | 'password', string>) =>
        enter(api('POST', '/api/account/log-in', { body: { name, password } }))}
    >
      If you have an account on this server already.
    </AccountForm>
  {/if}
</div>
