<script lang="ts">
  import { untrack } from 'svelte';
  import { invalidateAll } from '$app/navigation';
  import { api } from '$lib/api';
  import { leftOpen } from '$lib/drafts/storage';
  import Action from '$lib/ui/Action.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Form from '$lib/ui/Form.svelte';
  import type { AdminPage, Lms } from '#protocol/admin';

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
        deploymentIds: typed('deploymentIds').split(','),
        authUrl: typed('authUrl'),
        tokenUrl: typed('tokenUrl'),
        jwksUrl: typed('jwksUrl'),
        tokenAudience: typed('tokenAudience').trim() ? typed('tokenAudience') : undefined,
      },
    });
    await invalidateAll();
    draft = undefined;
  }
</script>

<section class="card" aria-label="LMSs">
  <h2>LMSs, by LTI 1.3</h2>
  <p class="muted">
    Add Slipway as a tool in the LMS with these addresses. Then register here what the LMS gives back. Its instructors
    become instructors here.
  </p>
  {#each Object.entries(ours) as [label, url] (label)}
    <p class="row muted"><span class="grow">{label}</span><code>{url}</code><CopyButton text={url} /></p>
  {/each}
  {#each lti.platforms as lms (lms.id)}
    <div class="row">
      <p class="grow"><strong>{lms.name}</strong> <span class="muted">{lms.issuer}</span></p>
      <button class="button quiet" onclick={() => edit(lms)}>Edit</button>
      <Action
        label="Remove"
        look="quiet"
        confirm="Remove {lms.name}?"
        act={() => api('DELETE', '/api/admin/lti/platforms/{id}', { path: { id: lms.id } }).then(invalidateAll)}
      >
        Its links stop working. Its classes stay, and work again if you register it again.
      </Action>
    </div>
  {/each}
  {#if draft}
    <Form label="Register an LMS" id={editedId} action="Save" onsend={save} oncancel={() => (draft = undefined)}>
      <div class="cards">
        {#each Object.entries(FIELDS) as [field, label] (field)}
          <label class="field">
            {label}<input
              class="input"
              required={field !== 'tokenAudience'}
              spellcheck="false"
              bind:value={draft[field]}
            />
          </label>
        {/each}
      </div>
    </Form>
  {:else}
    <div class="row">
      <button class="button" onclick={() => edit()}>Register an LMS</button>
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
