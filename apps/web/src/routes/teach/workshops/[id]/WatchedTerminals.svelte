<!-- @component A learner's terminals on all their machines, side by side or one at a time. -->
<script lang="ts">
  import { socketAddress } from '$lib/api-routes';
  import TerminalView from '$lib/terminal/TerminalView.svelte';
  import Placeholder from '$lib/ui/Placeholder.svelte';
  import TabList from '$lib/ui/TabList.svelte';
  import { machineOfTerminal, terminalTitle } from '#protocol/terminal-numbers';
  import type { WatchedSandbox } from '#protocol/watch';

  interface Props {
    path: { workshopId: string; memberId: string };
    sandbox: WatchedSandbox;
    /** One terminal of this machine has been chosen. */
    onmachine: (machine: number) => void;
  }

  const { path, sandbox, onmachine }: Props = $props();
  const ALL = 'all';
  const STATUS = {
    no: 'They can see that you are watching.',
    asked: 'Waiting for their consent…',
    allowed: 'You may type.',
  };
  let chosen = $state(ALL);
  const views = $state<Record<number, ReturnType<typeof TerminalView> | null>>({});
  const numbers = $derived(sandbox.terminals.toSorted((a, b) => a - b));
  const tabs = $derived([
    ...(numbers.length > 1 ? [{ key: ALL, title: 'All terminals' }] : []),
    ...numbers.map((number) => ({ key: String(number), title: terminalTitle(number, sandbox.machines) })),
  ]);
  const selected = $derived((tabs.find(({ key }) => key === chosen) ?? tabs[0])?.key);
  const shown = $derived(numbers.filter((number) => selected === ALL || selected === String(number)));

  function choose(key: string): void {
    chosen = key;
    if (key !== ALL) onmachine(machineOfTerminal(Number(key)));
  }

  /** Types a command in the first of that machine's terminals that is shown, if the learner allows typing. */
  export function run(machine: number, command: string): void {
    const number = shown.find((each) => machineOfTerminal(each) === machine);
    if (number !== undefined) views[number]?.connected()?.run(command);
  }
</script>

<section class="always-dark" aria-label="Their terminals">
  <div class="toolbar">
    {#if selected}
      <TabList label="Their terminals" idPrefix="watched" {tabs} {selected} onselect={choose} />
    {/if}
    <span role="status">{STATUS[sandbox.typing]}</span>
  </div>
  {#if selected}
    <div class="screens" role="tabpanel" id="watched-panel-{selected}" aria-labelledby="watched-tab-{selected}">
      {#each shown as number (number)}
        {@const title = terminalTitle(number, sandbox.machines)}
        <div class="screen" role="group" aria-label={title}>
          {#if shown.length > 1}<h3>{title}</h3>{/if}
          <TerminalView
            bind:this={views[number]}
            path={socketAddress('/api/teach/workshops/{workshopId}/members/{memberId}/terminals/{number}', {
              path: { ...path, number },
            })}
            label="Their terminal: {title}"
            onlooker={{ mayType: sandbox.typing === 'allowed' }}
          />
        </div>
      {/each}
    </div>
  {:else}
    <Placeholder title="They have no terminal open" />
  {/if}
</section>

<style>
  section,
  .screen {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    overflow: hidden;
    background: var(--sunken);
    color: var(--text);
  }
  .toolbar {
    flex-wrap: wrap;
  }
  .screens {
    display: grid;
    flex: 1;
    grid-auto-rows: minmax(11rem, 1fr);
    grid-template-columns: repeat(auto-fit, minmax(min(32rem, 100%), 1fr));
    gap: 1px;
    min-height: 0;
    overflow-y: auto;
  }
  .screen {
    outline: 1px solid var(--line);
  }
  h3 {
    margin: 0.4rem 0.75rem 0;
    color: var(--muted);
    font-size: 0.75rem;
  }
  [role='status'] {
    margin: 0 0.5rem 0 auto;
    color: var(--muted);
  }
</style>
