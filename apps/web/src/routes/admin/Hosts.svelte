<!-- @component The hosts and the sandboxes on them, kept current. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { api, messageOf } from '$lib/api';
  import { poll } from '$lib/poll';
  import Action from '$lib/ui/Action.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import Time from '$lib/ui/Time.svelte';
  import type { HostsPage } from '#protocol/hosts';
  import type { HostStatus } from '#protocol/sandbox';

  const REFRESH_MS = 5000;
  let page = $state.raw<HostsPage>();
  let problem = $state('');

  async function refresh(): Promise<void> {
    try {
      page = await api('GET', '/api/admin/hosts');
      problem = '';
    } catch (error) {
      problem = messageOf(error);
    }
  }

  const gigabytes = (megabytes: number | null): string =>
    megabytes === null ? 'Unknown' : `${(megabytes / 1024).toFixed(1)} GB`;
  const inWords = (host: HostStatus): string =>
    host.status === 'ready' ? 'Ready' : host.status === 'down' ? host.message : host.step;

  onMount(() => poll(refresh, REFRESH_MS));
</script>

<section class="card" aria-label="Hosts and sandboxes">
  <h2>Hosts and sandboxes</h2>
  <Problem text={problem} />
  {#if page}
    <table class="data">
      <thead>
        <tr>
          {#each ['Host', 'State', 'In use', 'Started ahead', 'Spare memory', 'Spare disk'] as title (title)}
            <th scope="col">{title}</th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each page.hosts as host (host.name)}
          <tr>
            <th scope="row">{host.name}</th>
            <td>{inWords(host.status)}</td>
            <td>{host.inUse} of {host.capacity}</td>
            <td>{host.warm}</td>
            <td>{gigabytes(host.spareMemoryMb)}</td>
            <td>{gigabytes(host.spareDiskMb)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if page.servers.length > 0}
      <table class="data">
        <thead>
          <tr>
            {#each ['Server', 'State', 'Sandboxes', 'In the queue'] as title (title)}<th scope="col">{title}</th>{/each}
          </tr>
        </thead>
        <tbody>
          {#each page.servers as server (server.id)}
            <tr>
              <th scope="row">{server.id} <span class="muted">on {server.machine}</span></th>
              <td>{inWords(server.status)}</td>
              <td>{server.inUse}</td>
              <td>{server.queued}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/if}
    {#if page.queued > 0}<p class="notice">In the queue: {page.queued}</p>{/if}
    {#if page.sandboxes.length === 0}
      <p class="muted">Nobody has a sandbox now.</p>
    {:else}
      <table class="data">
        <thead>
          <tr>
            {#each ['Learner', 'Lesson', ...(page.hosts.length > 1 ? ['Host'] : []), 'Started', 'Unused for'] as title (title)}<th
                scope="col"
              >
                {title}
              </th>{/each}
            <th scope="col" class="end">Sandbox</th>
          </tr>
        </thead>
        <tbody>
          {#each page.sandboxes as sandbox (sandbox.id)}
            <tr>
              <th scope="row">{sandbox.learner ?? 'A guest'}</th>
              <td>
                {sandbox.lesson ?? 'Playground'}{sandbox.graded ? ' (assignment)' : ''}
                {#if sandbox.troubles.length > 0}<br /><span class="muted">
                    Trouble: {sandbox.troubles.join(', ')}
                  </span>{/if}
              </td>
              {#if page.hosts.length > 1}<td>{sandbox.host}</td>{/if}
              <td><Time at={sandbox.startedAt} /></td>
              <td>{Math.floor(sandbox.unusedSeconds / 60)} min</td>
              <td class="end">
                <Action
                  label="End"
                  look="quiet"
                  confirm="End this sandbox?"
                  act={() => api('DELETE', '/api/admin/sandboxes/{id}', { path: { id: sandbox.id } }).then(refresh)}
                >
                  Its containers are lost. The learner keeps their files and progress, and can start another.
                </Action>
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    {/if}
  {/if}
</section>
