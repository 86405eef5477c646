<!-- @component The internet hosts that learners were refused, and those that the admin has allowed. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { api, messageOf } from '$lib/api';
  import { poll } from '$lib/poll';
  import Action from '$lib/ui/Action.svelte';
  import Form from '$lib/ui/Form.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import Time from '$lib/ui/Time.svelte';
  import type { NamesPage } from '#protocol/network';

  const REFRESH_MS = 5000;
  const MOST_ROWS = 30;
  const WARNING = 'Every learner can then download from it and send data to it, over HTTP and HTTPS.';
  let page = $state.raw<NamesPage>();
  let problem = $state('');
  let typed = $state('');
  const fixedNames = $derived(page?.fixed.filter((name) => name !== 'default') ?? []);

  async function refresh(): Promise<void> {
    try {
      page = await api('GET', '/api/admin/names');
      problem = '';
    } catch (error) {
      problem = messageOf(error);
    }
  }

  const setAllowed = (name: string, allowed: boolean): Promise<void> =>
    api('PUT', '/api/admin/names', { body: { name, allowed } }).then(refresh);

  async function allowTyped(): Promise<void> {
    await setAllowed(typed, true);
    typed = '';
  }

  onMount(() => poll(refresh, REFRESH_MS));
</script>

<section class="card" aria-label="Internet access">
  <h2>Internet access</h2>
  <Problem text={problem} />
  {#if page?.network === 'offline'}
    <p>Sandboxes have no internet, because this server was started with <code>--network offline</code>.</p>
  {:else if page?.network === 'open'}
    <p>Sandboxes can reach every public address, because this server was started with <code>--network open</code>.</p>
  {:else if page}
    <p>
      Sandboxes can pull images from Docker Hub.
      {#if page.fixed.includes('default')}They can also reach the usual image registries and package registries.{/if}
      {#if fixedNames.length > 0}<code>--gateway-allow</code> allows {fixedNames.join(', ')}.{/if}
    </p>
    {#if page.refused.length === 0}
      <p class="muted">There are no refused hosts to show. The list starts again when the server does.</p>
    {:else}
      <table class="data" aria-label="Refused hosts">
        <thead>
          <tr>
            {#each ['Refused host', 'Sandboxes that asked', 'Last asked'] as title (title)}<th scope="col">
                {title}
              </th>{/each}
            <th scope="col" class="end">Access</th>
          </tr>
        </thead>
        <tbody>
          {#each page.refused.slice(0, MOST_ROWS) as { name, sandboxes, lastAt } (name)}
            <tr>
              <th scope="row">{name}</th>
              <td>{sandboxes}</td>
              <td><Time at={lastAt} /></td>
              <td class="end">
                <Action label="Allow" look="quiet" confirm="Allow {name}?" act={() => setAllowed(name, true)}>
                  {WARNING}
                </Action>
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
      {#if page.refused.length > MOST_ROWS}<p class="muted">And {page.refused.length - MOST_ROWS} more.</p>{/if}
    {/if}
    {#if page.allowed.length > 0}
      <table class="data" aria-label="Allowed hosts">
        <thead><tr><th scope="col">Allowed host</th><th scope="col" class="end">Access</th></tr></thead>
        <tbody>
          {#each page.allowed as name (name)}
            <tr>
              <th scope="row">{name}</th>
              <td class="end"><Action label="Remove" look="quiet" act={() => setAllowed(name, false)} /></td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/if}
    <Form label="Allow a host" action="Allow host" inline onsend={allowTyped}>
      <label class="field">
        Allow another host
        <input
          class="input"
          required
          placeholder="example.com or *.example.com"
          autocomplete="off"
          bind:value={typed}
        />
      </label>
    </Form>
  {/if}
</section>

<style>
  th[scope='row'] {
    overflow-wrap: anywhere;
  }
</style>
