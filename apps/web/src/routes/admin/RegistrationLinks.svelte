<!-- @component Makes and withdraws the one-time links with which an LMS registers itself. -->
<script lang="ts">
  import { api } from '$lib/api';
  import Action from '$lib/ui/Action.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import CopyButton from '$lib/ui/CopyButton.svelte';
  import Time from '$lib/ui/Time.svelte';
  import type { LmsStatus, NewRegistrationLink } from '#protocol/admin';

  const { links, refresh }: { links: LmsStatus['links']; refresh: () => Promise<void> } = $props();
  let made = $state.raw<NewRegistrationLink>();

  async function make(): Promise<void> {
    made = await api('POST', '/api/admin/lti/links');
    await refresh();
  }
</script>

<div class="row">
  <p class="grow">
    Make a link, and give it to the LMS's admin. It registers one LMS, whose instructors become instructors here.
  </p>
  <Action label="Make a registration link" look="primary" act={make} />
</div>
{#each links as { id, expiresAt } (id)}
  <div class="link">
    {#if made?.id === id}
      <p class="row"><code class="grow">{made.url}</code><CopyButton text={made.url} /></p>
      <ul>
        <li>
          <strong>Moodle:</strong> open Site administration › Plugins › External tool › Manage tools. Paste it as “Tool URL”,
          and press “Add LTI Advantage”.
        </li>
        <li>
          <strong>Canvas:</strong> open Admin › Developer Keys › + Developer Key › + LTI Registration. Paste it as “Dynamic
          Registration URL”.
        </li>
      </ul>
      {#if made.warning}<p class="notice"><span><CodeText text={made.warning} /></span></p>{/if}
    {/if}
    <div class="row">
      <p class="grow muted">
        {made?.id === id ? 'Copy it now, since it is not shown again. It works once,' : 'An unused link works'}
        until <Time at={expiresAt} />.
      </p>
      <Action
        label="Withdraw"
        look="quiet"
        act={() => api('DELETE', '/api/admin/lti/links/{id}', { path: { id } }).then(refresh)}
      />
    </div>
  </div>
{/each}

<style>
  .link {
    margin-block: 0.5rem;
    padding: 0.5rem 0.75rem;
    border: 1px solid var(--line);
    border-radius: 0.5rem;
  }
  code {
    overflow-wrap: anywhere;
  }
</style>
