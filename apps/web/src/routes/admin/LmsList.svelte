<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { api, messageOf } from '$lib/api';
  import { leftOpen } from '$lib/drafts/storage';
  import { poll } from '$lib/poll';
  import Action from '$lib/ui/Action.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Form from '$lib/ui/Form.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import type { AdminPage, Lms, LmsStatus } from '#protocol/admin';
  import LmsFailures from './LmsFailures.svelte';
  import RegistrationLinks from './RegistrationLinks.svelte';

  const { lti }: { lti: AdminPage['lti'] } = $props();
  const FIELDS = {
    name: 'Name',
    issuer: 'Issuer (platform id)',
    clientId: 'Client id',
    deploymentIds: 'Deployment ids, with commas between',
    authUrl: 'Authentication URL',
    tokenUrl: 'Token URL',
    jwksUrl: 'Keyset URL',
    tokenAudience: 'Token audience, if the LMS gives one',
  };
  const REFRESH_MS = 5000;
  let status = $state.raw<LmsStatus>();
  let problem = $state('');
  let draft = $state<Record<string, string>>();
  let rotated = $state(false);
  const ours = $derived({
    'Login URL': lti.loginUrl,
    'Launch, redirect and deep-linking URL': lti.launchUrl,
    'Keyset URL': lti.jwksUrl,
  });

  let editedId = $state(leftOpen('Register an LMS'));
  untrack(() => {
    const lms = lti.platforms.find(({ id }) => id === editedId);
    if (lms ?? editedId === 'new') edit(lms);
  });

  async function refresh(): Promise<void> {
    try {
      status = await api('GET', '/api/admin/lti');
      problem = '';
    } catch (error) {
      problem = messageOf(error);
    }
  }

  onMount(() => poll(refresh, REFRESH_MS));

  function edit(lms?: Lms): void {
    editedId = lms?.id ?? 'new';
    draft = Object.fromEntries(Object.keys(FIELDS).map((field) => [field, String(lms?.[field as keyof Lms] ?? '')]));
  }

  async function save(): Promise<void> {
    const typed = (field: keyof typeof FIELDS): string => draft?.[field] ?? '';
    await api('POST', '/api/admin/lti/platforms', {
      body: {
        name: typed('name'),
        issuer: typed('issuer'),
        clientId: typed('clientId'),
        deploymentIds: typed('deploymentIds')
          .split(',')
          .filter((id) => id.trim() !== ''),
        authUrl: typed('authUrl'),
        tokenUrl: typed('tokenUrl'),
        jwksUrl: typed('jwksUrl'),
        tokenAudience: typed('tokenAudience').trim() ? typed('tokenAudience') : undefined,
      },
    });
    await refresh();
    draft = undefined;
  }
</script>

<section class="card" aria-label="LMSs">
  <h2>LMSs, by LTI 1.3</h2>
  <Problem text={problem} />
  <RegistrationLinks links={status?.links ?? []} {refresh} />
  {#each status?.platforms ?? lti.platforms as lms (lms.id)}
    <div class="row lms">
      <p class="grow">
        <strong>{lms.name}</strong> <br /><span class="muted">{lms.issuer} · client id {lms.clientId}</span>
        {#if lms.deploymentIds.length === 0}<br /><span class="muted">
            It has no deployment id yet. Slipway takes it from an instructor's first launch.
          </span>{/if}
      </p>
      <button class="button quiet" onclick={() => edit(lms)}>Edit</button>
      <Action
        label="Remove"
        look="quiet"
        confirm="Remove {lms.name}?"
        act={() => api('DELETE', '/api/admin/lti/platforms/{id}', { path: { id: lms.id } }).then(refresh)}
      >
        Its links stop working. Its classes stay, and work again if you register it again.
      </Action>
    </div>
  {/each}
  {#if draft}
    <Form label="Register an LMS" id={editedId} action="Save" onsend={save} oncancel={() => (draft = undefined)}>
      <p class="muted">The LMS needs these addresses of Slipway's. The fields below take the LMS's own values.</p>
      <div>
        {#each Object.entries(ours) as [label, url] (label)}
          <p class="row muted"><span class="grow">{label}</span><code>{url}</code><CopyButton text={url} /></p>
        {/each}
      </div>
      <div class="cards">
        {#each Object.entries(FIELDS) as [field, label] (field)}
          <label class="field">
            {label}<input
              class="input"
              required={field !== 'tokenAudience' && (field !== 'deploymentIds' || editedId === 'new')}
              spellcheck="false"
              bind:value={draft[field]}
            />
          </label>
        {/each}
      </div>
    </Form>
  {:else}
    <div class="row">
      <button class="button" onclick={() => edit()}>Register an LMS by hand</button>
      <Action
        label="Replace the signing key"
        look="quiet"
        confirm="Replace the signing key?"
        act={() => api('POST', '/api/admin/lti/keys').then(() => (rotated = true))}
      >
        An LMS that reads the keyset URL follows by itself. The old key stays published for a day.
      </Action>
      {#if rotated}<span class="tag good" role="alert">Replaced</span>{/if}
    </div>
  {/if}
</section>
{#if status}<LmsFailures failures={status.failures} {refresh} />{/if}

<style>
  p {
    overflow-wrap: anywhere;
  }
  .lms {
    margin-block: 0.5rem;
    padding-top: 0.5rem;
    border-top: 1px solid var(--line);
  }
</style>
