<script lang="ts">
  import ExternalLink from '@lucide/svelte/icons/external-link';
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import X from '@lucide/svelte/icons/x';
  import { api, messageOf } from '$lib/api';
  import Placeholder from '$lib/ui/Placeholder.svelte';
  import Problem from '$lib/ui/Problem.svelte';
  import type { SandboxView } from '#protocol/engine-map';
  import type { SandboxMachine } from '#protocol/sandbox';
  import { parseAddress, type PreviewTarget } from './target';

  interface Props {
    sandboxId: string;
    machines: SandboxMachine[];
    /** The one that is shown, whose ports are offered. `view` is about that. */
    machine: SandboxMachine;
    view: SandboxView | undefined;
    target: PreviewTarget | undefined;
  }

  let { sandboxId, machines, machine, view, target = $bindable() }: Props = $props();
  const hostOf = (name: string): string => (machines.length > 1 ? name : 'localhost');
  let address = $derived(target ? `${hostOf(target.machine)}:${String(target.port)}${target.path}` : '');
  let problem = $state('');
  const ports = $derived([...new Set([...(view?.ports ?? []), ...machine.previews])].sort((a, b) => a - b));
  const publisherOf = (port: number): string | undefined =>
    view?.map?.containers.find((container) => container.ports.some(({ host }) => host === port))?.name;

  const isShown = (port: number): boolean => port === target?.port && machine.name === target.machine;

  /** Each address lets a browser in once, so the pane and every tab get their own. */
  async function invite({ machine, port, path }: PreviewTarget): Promise<string> {
    const { url } = await api('POST', '/api/sandboxes/{sandboxId}/previews/{port}', {
      path: { sandboxId, port },
      query: { machine },
      body: { path },
    });
    return url;
  }

  function go(event: SubmitEvent): void {
    event.preventDefault();
    const typed = parseAddress(address, { machines, local: machine.name });
    problem = typed ? '' : `Type a port of your sandbox, such as \`8080\` or \`${hostOf(machine.name)}:8080/path\`.`;
    if (typed) target = typed;
  }

  async function openTab(shown: PreviewTarget): Promise<void> {
    // Opened now, while the click still allows it.
    const tab = window.open();
    if (!tab) {
      problem = 'Your browser blocked the new tab. Allow pop-ups for this site.';
      return;
    }
    tab.opener = null;
    try {
      tab.location.href = new URL(await invite(shown), location.href).href;
    } catch (error) {
      tab.close();
      problem = messageOf(error);
    }
  }

  async function close({ machine, port }: PreviewTarget): Promise<void> {
    target = undefined;
    await api('DELETE', '/api/sandboxes/{sandboxId}/previews/{port}', {
      path: { sandboxId, port },
      query: { machine },
    }).catch((error: unknown) => (problem = messageOf(error)));
  }
</script>

<form class="toolbar" onsubmit={go}>
  <input
    class="input mono"
    aria-label="Address in your sandbox"
    placeholder="{hostOf(machine.name)}:8080"
    autocapitalize="off"
    spellcheck="false"
    bind:value={address}
  />
  <button class="button quiet" aria-label={target ? 'Reload' : 'Open'} title={target ? 'Reload' : 'Open'}>
    {#if target}<RotateCw size={15} />{:else}Open{/if}
  </button>
  {#if target}
    {@const shown = target}
    <button
      class="button quiet"
      type="button"
      aria-label="Open in a new tab"
      title="Open in a new tab"
      onclick={() => openTab(shown)}
    >
      <ExternalLink size={15} />
    </button>
    <button
      class="button quiet"
      type="button"
      aria-label="Close this preview"
      title="Close this preview, here and in every tab"
      onclick={() => close(shown)}
    >
      <X size={16} />
    </button>
  {/if}
</form>
<Problem text={problem} banner />

{#snippet portButtons(style: string)}
  {#each ports as port (port)}
    <button
      class="button {style}"
      aria-current={isShown(port)}
      onclick={() => (target = { machine: machine.name, port, path: '/' })}
    >
      {machines.length > 1 ? `${machine.name}:` : 'Port '}{port}{publisherOf(port)
        ? ` · ${publisherOf(port) ?? ''}`
        : ''}
    </button>
  {/each}
{/snippet}

{#if target}
  {#if ports.some((port) => !isShown(port))}<div class="toolbar ports">{@render portButtons('quiet')}</div>{/if}
  {#await invite(target)}
    <Placeholder title="Opening port {target.port}" busy />
  {:then url}
    <!-- It may run as the page that it is, but not steer ours. Its origin is never the platform's. -->
    <iframe
      title="Preview of port {target.port}"
      src={url}
      referrerpolicy="no-referrer"
      sandbox="allow-scripts allow-same-origin allow-forms allow-popups allow-modals allow-downloads"
    ></iframe>
  {:catch error}
    <Placeholder title="The preview could not be opened"><p>{messageOf(error)}</p></Placeholder>
  {/await}
{:else if ports.length > 0}
  <Placeholder title="Choose a port to see its page"><div class="choices">{@render portButtons('')}</div></Placeholder>
{:else}
  <Placeholder title="Nothing is listening yet">
    <p>Publish a port, as in <code>docker run -d -p 9000:80 nginx</code>, and it appears here.</p>
  </Placeholder>
{/if}

<style>
  input {
    flex: 1;
    min-height: 1.9rem;
  }
  iframe {
    flex: 1;
    width: 100%;
    min-height: 0;
    border: 0;
    background: #fff;
    color-scheme: light;
  }
  .ports {
    overflow-x: auto;
  }
  .ports .button {
    flex: none;
  }
  .ports [aria-current='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
  .choices {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 0.5rem;
  }
</style>
