<script lang="ts">
  import { invalidateAll } from '$app/navigation';
  import { api } from '$lib/api';
  import Action from '$lib/ui/Action.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Form from '$lib/ui/Form.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import { Submission } from '$lib/ui/submission.svelte';
  import type { Role } from '#protocol/account';
  import type { AccountChange } from '#protocol/admin';
  import type { PageProps } from './$types';
  import HostNames from './HostNames.svelte';
  import Hosts from './Hosts.svelte';
  import LmsList from './LmsList.svelte';

  const { data }: PageProps = $props();
  const ROLES: Record<Role, string> = { learner: 'Learner', instructor: 'Instructor', admin: 'Admin' };
  const FIXED = { setting: 'That is set by --access.', loopback: 'It listens on loopback alone.' };
  const MOST_ROWS = 100;
  const submission = new Submission();
  let role = $state<Role>('instructor');
  let link = $state('');
  let search = $state('');
  const found = $derived(data.accounts.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase())));

  const isRole = (value: string): value is Role => value in ROLES;
  const change = (key: string, to: AccountChange): Promise<void> =>
    api('PATCH', '/api/admin/accounts/{key}', { path: { key }, body: to }).finally(invalidateAll);

  async function invite(): Promise<void> {
    link = (await api('POST', '/api/admin/invitations', { body: { role } })).url;
  }
</script>

<svelte:head><title>Admin · Slipway</title></svelte:head>

{#snippet roles()}{#each Object.entries(ROLES) as [value, word] (value)}<option {value}>{word}</option>{/each}{/snippet}

<div class="sheet">
  <h1>Admin</h1>
  <p>Who may use this server, and for what.</p>
  <div class="stack">
    <section class="card" aria-label="Access">
      <h2>Access</h2>
      <div class="row">
        <p class="grow">
          {data.access.open
            ? 'Anyone who can reach this server gets a sandbox.'
            : 'A sandbox takes a join code, or an account that has been let in.'}
          {data.access.fixedBy ? FIXED[data.access.fixedBy] : ''}
        </p>
        {#if !data.access.fixedBy}
          <Action
            label={data.access.open ? 'Close it' : 'Open it to anyone'}
            confirm={data.access.open ? undefined : 'Open this server to anyone?'}
            act={() => api('PUT', '/api/admin/access', { body: { open: !data.access.open } }).then(invalidateAll)}
          >
            Sandboxes share this machine's kernel and disk. Do this only on a network whose people you trust.
          </Action>
        {/if}
      </div>
    </section>
    <section class="card" aria-label="Accounts">
      <h2>Accounts</h2>
      <Form label="Invite someone" action="Make a link" inline onsend={invite}>
        <label class="field">Invite someone as<select class="input" bind:value={role}>{@render roles()}</select></label>
      </Form>
      {#if link}<p class="notice good" role="alert">
          <code>{link}</code><CopyButton text={link} /> It works once, within a week.
        </p>{/if}
      <input
        class="input"
        type="search"
        aria-label="Find an account"
        placeholder="Find an account"
        bind:value={search}
      />
      <Problem text={submission.problem} />
      <table class="data">
        <thead>
          <tr><th scope="col">Name</th><th scope="col">Role</th><th scope="col" class="end">Sandboxes</th></tr>
        </thead>
        <tbody>
          {#each found.slice(0, MOST_ROWS) as account (account.key)}
            <tr>
              <th scope="row">{account.name}</th>
              <td>
                <select
                  class="input"
                  aria-label="Role of {account.name}"
                  value={account.role}
                  disabled={account.you}
                  onchange={({ currentTarget: { value } }) =>
                    isRole(value) && submission.run(() => change(account.key, { role: value }))}
                >
                  {@render roles()}
                </select>
              </td>
              <td class="end">
                {account.needsCode ? 'With a join code' : 'Always'}
                {#if account.role === 'learner'}
                  <Action
                    label={account.needsCode ? 'Let in' : 'Ask for a code'}
                    look="quiet"
                    act={() => change(account.key, { needsCode: !account.needsCode })}
                  />
                {/if}
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
      {#if found.length > MOST_ROWS}<p class="muted">
          And {found.length - MOST_ROWS} more. Type a name to find them.
        </p>{/if}
    </section>
    <Hosts />
    <HostNames />
    <LmsList lti={data.lti} />
  </div>
</div>
