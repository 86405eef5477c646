<!-- @component The tools on a running sandbox: its map, files and previews, above its terminals. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import { untrack } from 'svelte';
  import { socketAddress } from '$lib/api-routes';
  import NotLoaded from '$lib/connection/NotLoaded.svelte';
  import FileWriter from '$lib/files/FileWriter.svelte';
  import { provideHelpRule } from '$lib/files/help-rule';
  import type { FilePlace } from '$lib/files/paths';
  import { readPreference, savePreference } from '$lib/preferences';
  import { sandboxTarget, type PreviewTarget } from '$lib/preview/target';
  import type { ProseAction } from '$lib/prose/actions';
  import { ReconnectingSocket } from '$lib/reconnecting-socket';
  import TerminalTabs from '$lib/terminal/TerminalTabs.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import { lowWindow } from '$lib/ui/low-window';
  import Placeholder from '$lib/ui/Placeholder.svelte';
  import SplitPane from '$lib/ui/SplitPane.svelte';
  import TabList from '$lib/ui/TabList.svelte';
  import { workshop } from '$lib/workshop/room.svelte';
  import type { SandboxView } from '#protocol/engine-map';
  import { ONLY_MACHINE } from '#protocol/machines';
  import type { ReadySandbox } from '#protocol/sandbox';
  import { machineOfTerminal, terminalNumberOf } from '#protocol/terminal-numbers';
  import MachineButtons from './MachineButtons.svelte';
  import OverseenNotice from './OverseenNotice.svelte';
  import type { SandboxClient } from './sandbox-client.svelte';
  import SandboxControls from './SandboxControls.svelte';
  import SleepNotice from './SleepNotice.svelte';

  interface Props {
    client: SandboxClient;
    sandbox: ReadySandbox;
    deadline?: number;
    terminalFirst: boolean;
  }

  const { client, sandbox, deadline, terminalFirst }: Props = $props();
  const sandboxId = untrack(() => sandbox.id);
  const TOOLS = ['engine', 'files', 'preview'] as const;
  type Tool = (typeof TOOLS)[number];

  let tool = $state<Tool>(TOOLS.find((name) => name === readPreference('tool')) ?? 'engine');
  let folded = $state(untrack(() => terminalFirst) || readPreference('tools-folded') === 'yes');
  /** A low window has room for either a tool or the terminal, and shows the one that was used last. */
  let lastUsed = $state<'first' | 'second'>('second');
  const only = $derived(folded ? 'second' : lowWindow.current ? lastUsed : undefined);
  /** A tool's code is fetched when it is first shown, and it then stays alive. */
  const loaded = $state<Partial<Record<Tool, boolean>>>({});
  let view = $state.raw<SandboxView>();
  /** A new object each time, so that the same place can be asked for twice. */
  let wanted = $state.raw<FilePlace>();
  let target = $state.raw<PreviewTarget>();
  let terminal = $state(1);
  let terminals: ReturnType<typeof TerminalTabs>;
  let writer: ReturnType<typeof FileWriter>;

  const firstMachine = $derived(sandbox.machines[0] ?? { ...ONLY_MACHINE, address: '', previews: [] });
  /** The map and the ports are those of the machine whose terminal is shown. */
  const machine = $derived(
    sandbox.machines.find(({ number }) => number === machineOfTerminal(terminal)) ?? firstMachine,
  );
  const machineName = $derived(machine.name);

  // The editor's suggestions and warnings are hints too.
  provideHelpRule(() => sandbox.coach.allowed);

  $effect(() => {
    if (only !== 'second') loaded[tool] = true;
    savePreference('tool', tool);
    if (!terminalFirst) savePreference('tools-folded', folded ? 'yes' : 'no');
  });

  $effect(() => {
    if (target && !sandbox.machines.some(({ name }) => name === target?.machine)) target = undefined;
  });

  $effect(() => {
    const query = new URLSearchParams({ machine: machineName }).toString();
    view = undefined;
    const socket = untrack(
      () =>
        new ReconnectingSocket({
          path: () => `${socketAddress('/api/sandboxes/{sandboxId}/view', { path: { sandboxId } })}?${query}`,
          onMessage: (data) => (view = JSON.parse(data as string) as SandboxView),
          onLost: () => undefined,
        }),
    );
    return () => {
      socket.close();
    };
  });

  function show(name: Tool | 'terminal'): void {
    lastUsed = name === 'terminal' ? 'second' : 'first';
    if (name === 'terminal') return;
    tool = name;
    folded = false;
  }

  function open(path: string, line?: number): true {
    wanted = { path, line };
    show('files');
    return true;
  }

  const write = async (path: string, content: Blob): Promise<boolean> =>
    (await writer.write(path, content)) && open(path);

  export async function act(action: ProseAction): Promise<boolean> {
    if (['run', 'press', 'show-terminal'].includes(action.kind)) show('terminal');
    switch (action.kind) {
      case 'run':
        return terminals.run(action.text, action.options);
      case 'press':
        return terminals.press(action.keys, action.options);
      case 'show-terminal':
        terminals.show(action.number);
        return true;
      case 'save':
        return (await writer.save(action.path, action.text, action.options)) && open(action.path);
      case 'open':
        return open(action.path, action.line);
      case 'preview':
        if (action.url !== undefined) return preview(action.url, firstMachine.name);
        show('preview');
        return true;
    }
  }

  /** An address on one of the machines opens in the preview, and any other in a new tab. `localhost` is `local`. */
  function preview(url: string, local = machineName): boolean {
    const inSandbox = sandboxTarget(url, { machines: sandbox.machines, local });
    if (inSandbox) {
      target = inSandbox;
      show('preview');
    } else {
      window.open(url, '_blank', 'noreferrer');
    }
    return true;
  }
</script>

{#snippet loading()}<Placeholder title="Loading" busy />{/snippet}
{#snippet unloadable()}<NotLoaded what="This" />{/snippet}

<div class="bar">
  <TabList
    label="Tools"
    idPrefix="tool"
    tabs={[
      ...(lowWindow.current ? [{ key: 'terminal' as const, title: 'Terminal' }] : []),
      { key: 'engine', title: 'Engine' },
      { key: 'files', title: 'Files' },
      { key: 'preview', title: 'Preview', badge: view?.ports.length },
    ]}
    selected={lowWindow.current && only === 'second' ? 'terminal' : tool}
    onselect={show}
  />
  {#if !lowWindow.current}
    <button
      class="button quiet"
      aria-label="{folded ? 'Show' : 'Hide'} the tools"
      title="{folded ? 'Show' : 'Hide'} the tools"
      onclick={() => (folded = !folded)}
    >
      {#if folded}<ChevronDown size={16} />{:else}<ChevronUp size={16} />{/if}
    </button>
  {/if}
  {#if sandbox.machines.length > 1}
    {@const { name, address } = tool === 'files' ? firstMachine : machine}
    <span class="machine">on <strong>{name}</strong> {address}</span>
  {/if}
  <SandboxControls {client} {sandbox} {deadline} />
</div>
{#if sandbox.sleepNotice}<SleepNotice {sandboxId} text={sandbox.sleepNotice} />{/if}
{#if sandbox.filesWarning}<p class="notice banner" role="alert">
    <span><CodeText text={sandbox.filesWarning} /></span>
  </p>{/if}
{#each sandbox.troubles as { id, message } (id)}
  <p class="notice banner" role="alert"><span><CodeText text={message} /></span></p>
{/each}
<FileWriter bind:this={writer} {sandboxId} />

<SplitPane
  name="tools"
  label="Height of the tools"
  stacked
  initialPercent={50}
  {only}
  onuse={(pane: 'first' | 'second') => (lastUsed = pane)}
>
  {#snippet first()}
    {#each TOOLS as name (name)}
      {@const active = name === tool && only !== 'second'}
      <div
        class="panel"
        role="tabpanel"
        id="tool-panel-{name}"
        aria-labelledby="tool-tab-{name}"
        hidden={name !== tool}
      >
        {#if name === 'engine' && loaded.engine}
          {#await import('$lib/map/EnginePanel.svelte')}{@render loading()}{:then { default: EnginePanel }}
            {#key machineName}<EnginePanel
                owner={{ sandboxId, machine: machineName }}
                map={view?.map}
                {active}
                onrun={(command: string) => void act({ kind: 'run', text: command, options: { machine: machineName } })}
                onport={(port: number) => preview(`http://localhost:${String(port)}/`)}
              />{/key}
          {:catch}{@render unloadable()}{/await}
        {:else if name === 'files' && loaded.files}
          {#await import('$lib/files/FilesPanel.svelte')}{@render loading()}{:then { default: FilesPanel }}
            <FilesPanel {sandboxId} {active} {write} {wanted} />
          {:catch}{@render unloadable()}{/await}
        {:else if name === 'preview' && loaded.preview}
          {#await import('$lib/preview/PreviewPanel.svelte')}{@render loading()}{:then { default: PreviewPanel }}
            <PreviewPanel {sandboxId} machines={sandbox.machines} {machine} {view} bind:target />
          {:catch}{@render unloadable()}{/await}
        {/if}
      </div>
    {/each}
  {/snippet}
  {#snippet second()}
    <div class="panel" id="tool-panel-terminal">
      <!-- A workshop's bar says it on every page. This is for a tab that has none. -->
      {#if !workshop.room}<OverseenNotice sandboxId={sandbox.id} overseen={sandbox.overseen} />{/if}
      <TerminalTabs
        bind:this={terminals}
        {sandbox}
        onlink={preview}
        onopen={open}
        onshown={(number: number) => (terminal = number)}
      >
        {#if sandbox.lessonId === null}
          <MachineButtons
            {sandbox}
            shown={machine}
            onadded={(number: number) => terminals.show(terminalNumberOf(number, 1))}
          />
        {/if}
      </TerminalTabs>
    </div>
  {/snippet}
</SplitPane>

<style>
  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    padding: 0 0.35rem;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  .machine {
    margin: 0 0.35rem;
    color: var(--muted);
    font-size: 0.78rem;
    white-space: nowrap;
  }
  .panel {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    overflow: hidden;
    background: var(--page);
  }
</style>
