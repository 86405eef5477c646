<script lang="ts">
  import { resolve } from '$app/paths';
  import WithAccount from '$lib/account/WithAccount.svelte';
  import { api } from '$lib/api';
  import type { PageProps } from './$types';

  const { data }: PageProps = $props();
  const WORDS = {
    admin: { title: 'Become the admin', can: 'teach, invite instructors, and decide who gets a sandbox' },
    instructor: { title: 'Become an instructor', can: 'run workshops and classes' },
    learner: { title: 'Get your sandbox', can: 'take the course' },
  };
  const { title, can } = $derived(WORDS[data.role]);
</script>

<svelte:head><title>{title} · Slipway</title></svelte:head>

<div class="sheet narrow">
  <h1>{title}</h1>
  <p>This link works once. It lets your account {can}.</p>
  <WithAccount action="Accept" act={() => api('POST', '/api/invitation', { body: { token: data.token } })}>
    <div>
      <a class="button primary" href={data.role === 'learner' ? resolve('/') : resolve('/teach')}>
        {data.role === 'learner' ? 'Go to the course' : 'Start teaching'}
      </a>
    </div>
  </WithAccount>
</div>
