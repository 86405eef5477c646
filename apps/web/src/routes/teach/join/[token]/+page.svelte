<script lang="ts">
  import { resolve } from '$app/paths';
  import WithAccount from '$lib/account/WithAccount.svelte';
  import { api } from '$lib/api';
  import { ROLE_RIGHTS } from '$lib/teach/roles';
  import type { PageProps } from './$types';

  const { data }: PageProps = $props();
  const { kind, id, title, role } = $derived(data.offer);
  const who = $derived(role === 'teacher' ? 'a co-teacher' : 'an assistant');
</script>

<svelte:head><title>Join the staff · Slipway</title></svelte:head>

<div class="sheet narrow">
  <h1>{title}</h1>
  <p>You are invited to this {kind} as {who}. You can {ROLE_RIGHTS[kind][role]}. This link works once.</p>
  <WithAccount action="Accept" act={() => api('POST', '/api/staff-invitation', { body: { token: data.token } })}>
    <div>
      <a
        class="button primary"
        href={kind === 'class' ? resolve('/teach/classes/[id]', { id }) : resolve('/teach/workshops/[id]', { id })}
      >
        Open the {kind}
      </a>
    </div>
  </WithAccount>
</div>
