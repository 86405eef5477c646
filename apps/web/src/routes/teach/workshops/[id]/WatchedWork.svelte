<!-- @component What a watched learner has made so far: their engine, checks, files and failed commands. -->
<script lang="ts">
  import EnginePanel from '$lib/map/EnginePanel.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Placeholder from '$lib/ui/Placeholder.svelte';
  import TabList from '$lib/ui/TabList.svelte';
  import Time from '$lib/ui/Time.svelte';
  import { isUntouched, wrongChecks } from '#protocol/check-results';
  import { terminalTitle } from '#protocol/terminal-numbers';
  import type { WatchedSandbox } from '#protocol/watch';
  import WatchedFiles from './WatchedFiles.svelte';

  interface Props {
    path: { workshopId: string; memberId: string };
    sandbox: WatchedSandbox;
    /** The machine whose engine is shown. */
    machineNumber: number;
    onrun: (machine: number, command: string) => void;
  }

  type Tab = 'engine' | 'checks' | 'files' | 'commands';

  let { path, sandbox, machineNumber = $bindable(), onrun }: Props = $props();
  const LOOKS = {
    passed: { word: 'Passed', look: 'good' },
    failed: { word: 'Wrong', look: 'bad' },
    todo: { word: 'To do', look: '' },
    waiting: { word: 'Not checked', look: '' },
    error: { word: 'Could not check', look: 'warn' },
  };
  let tab = $state<Tab>('engine');
  const { grading, machines, failedCommands } = $derived(sandbox);
  const machine = $derived(machines.find(({ number }) => number === machineNumber) ?? machines[0]);
</script>

<div class="work">
  <div class="toolbar">
    <TabList
      label="Their work"
      idPrefix="work"
      tabs={[
        { key: 'engine', title: 'Engine' },
        { key: 'checks', title: 'Checks', badge: wrongChecks(grading).length },
        { key: 'files', title: 'Files' },
        { key: 'commands', title: 'Failed commands', badge: failedCommands.length },
      ]}
      selected={tab}
      onselect={(key: Tab) => (tab = key)}
    />
    {#if tab === 'engine' && machines.length > 1}
      <select class="input" aria-label="Machine" bind:value={() => machine?.number ?? 1, (to) => (machineNumber = to)}>
        {#each machines as { number, name } (number)}<option value={number}>{name}</option>{/each}
      </select>
    {/if}
  </div>
  <div class="panel" role="tabpanel" tabindex="0" id="work-panel-{tab}" aria-labelledby="work-tab-{tab}">
    {#if tab === 'engine'}
      <section aria-label="Their engine">
        {#each machine ? [machine] : [] as shown (shown.name)}<EnginePanel
            owner={{ ...path, machine: shown.name }}
            map={(shown.number === 1 ? sandbox.view : shown.view)?.map}
            active
            onrun={(command: string) => onrun(shown.number, command)}
            onport={() => undefined}
          />{/each}
      </section>
    {:else if tab === 'files'}
      <WatchedFiles {path} />
    {:else if tab === 'checks' && grading.verdict}
      <ul>
        {#each grading.verdict.checks as check (check.id)}
          {@const { word, look } = LOOKS[isUntouched(check, grading) ? 'todo' : check.status]}
          <li>
            <span class="tag {look}">{word}</span>
            <CodeText text={check.title} />
            {#if check.message}<p class="muted"><CodeText text={check.message} /></p>{/if}
          </li>
        {/each}
      </ul>
    {:else if tab === 'checks'}
      <Placeholder
        title={sandbox.lessonId === null ? 'The playground has no checks' : 'Nothing has been checked here'}
      />
    {:else if failedCommands.length > 0}
      <ul>
        {#each failedCommands as { key, terminal, text, exitCode, at, advice } (key)}
          <li>
            <pre>{text}</pre>
            <span class="tag" class:bad={exitCode !== 0}>Exit code {exitCode}</span>
            <span class="muted">{terminalTitle(terminal, machines)}, <Time {at} clockOnly /></span>
            {#if advice}<p class="muted"><strong>The coach said:</strong> <CodeText text={advice} /></p>{/if}
          </li>
        {/each}
      </ul>
    {:else}
      <Placeholder title="No failed commands" />
    {/if}
  </div>
</div>

<style>
  .work,
  .panel,
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    background: var(--page);
  }
  .panel {
    overflow: auto;
    outline-offset: -2px;
  }
  section {
    container-type: inline-size;
    overflow: hidden;
  }
  select {
    min-height: 1.9rem;
    margin-left: auto;
  }
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    padding: 0.6rem 1rem;
    border-bottom: 1px solid var(--line);
    overflow-wrap: anywhere;
  }
  p,
  pre {
    margin: 0.15rem 0;
  }
  pre {
    font-size: 0.85rem;
    white-space: pre-wrap;
  }
</style>
