<!-- @component Asks for a new log-in over the page, which keeps whatever has not been saved. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { page } from '$app/state';
  import { api } from '$lib/api';
  import { learner } from '$lib/learner.svelte';
  import { poll } from '$lib/poll';
  import Action from '$lib/ui/Action.svelte';
  import type { LogInMethod } from '#protocol/account';
  import AccountForm from './AccountForm.svelte';
  import { me } from './me.svelte';

  const { logInWith }: { logInWith: LogInMethod } = $props();
  const TITLE = 'Your session has expired';
  const POLL_MS = 2000;

  async function carryOn(): Promise<undefined> {
    const current = await api('GET', '/api/me');
    // A page that was loaded for someone else, or for nobody, starts again.
    if (current.name === null || current.name !== learner.name || page.error) {
      location.reload();
      return;
    }
    me.current = current;
    learner.expired = undefined;
  }

  async function signOn(): Promise<undefined> {
    // In a new tab, if this one may hold unsaved work. A browser allows that only straight after the click.
    const tab = (learner.name === null ? null : window.open()) ?? window;
    const { url } = await api('POST', '/api/account/sign-on', { body: { next: location.pathname } });
    tab.location.href = url;
  }

  // The learner may log in from another tab.
  onMount(() => poll(() => carryOn().catch(() => undefined), POLL_MS));
</script>

<dialog
  class="small"
  aria-label={TITLE}
  onclose={(event) => event.currentTarget.showModal()}
  {@attach (dialog) => dialog.showModal()}
>
  <h2>{TITLE}</h2>
  <p>Log in again to continue. Your progress and your files are kept in your account.</p>
  {#if logInWith === 'password'}
    <AccountForm
      title="Log in again"
      action="Log in"
      primary
      fields={[
        { name: 'name', label: 'Name', autocomplete: 'username' },
        { name: 'password', label: 'Password', autocomplete: 'current-password' },
      ]}
      onsend={({ name, password }: Record<'name' | 'password', string>) =>
        api('POST', '/api/account/log-in', { body: { name, password } }).then(carryOn)}
    >
      If you have forgotten your password, continue as a guest, and reset it on the account page.
    </AccountForm>
  {:else if logInWith === 'sign-on'}
    <AccountForm title="Log in again" action="Log in with single sign-on" primary onsend={signOn}>
      Use the same account as before.
    </AccountForm>
  {:else}
    <p class="notice">Open Slipway again from your course in your LMS. You can leave this tab open.</p>
  {/if}
  <div class="other">
    <Action label="Continue as a guest" look="quiet" act={() => api('POST', '/api/account/log-out').then(carryOn)} />
  </div>
</dialog>

<style>
  .other {
    margin-top: 1rem;
    text-align: end;
  }
</style>
