<!-- @component One learner's terminal and engine, and what the instructor can do for them. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { onDestroy, untrack } from 'svelte';
  import { api } from '$lib/api';
  import { socketAddress } from '$lib/api-routes';
  import ConnectionNotice from '$lib/connection/ConnectionNotice.svelte';
  import { headline } from '$lib/lesson/headline';
  import { LiveValue } from '$lib/live-value.svelte';
  import EnginePanel from '$lib/map/EnginePanel.svelte';
  import TerminalView from '$lib/terminal/TerminalView.svelte';
  import Action from '$lib/ui/Action.svelte';
  import CodeText from '$lib/ui/CodeText.svelte';
  import Placeholder from '$lib/ui/Placeholder.svelte';
  import TabList from '$lib/ui/TabList.svelte';
  import { machineOfTerminal, terminalTitle } from '#protocol/terminal-numbers';
  import type { Watched } from '#protocol/watch';
  import type { BoardLearner } from '#protocol/workshop';

  const { workshopId, learner, onclose }: { workshopId: string; learner: BoardLearner; onclose: () => void } = $props();
  const path = untrack(() => ({ workshopId, memberId: learner.id }));
  const live = new LiveValue<Watched>(
    socketAddress('/api/teach/workshops/{workshopId}/members/{memberId}/watch', { path }),
  );
  onDestroy(() => live.close());

  let chosen = $state(1);
  let rejoin = $state('');
  let terminal = $state<ReturnType<typeof TerminalView>>();
  const sandbox = $derived(live.value?.sandbox);
  const terminals = $derived(sandbox?.terminals.toSorted((a, b) => a - b) ?? []);
  const number = $derived(terminals.includes(chosen) ? chosen : terminals[0]);
  /** The map is that of the machine whose terminal is shown. */
  const machine = $derived(sandbox?.machines.find((each) => each.number === machineOfTerminal(number ?? 1)));
  const trouble = $derived(headline(sandbox?.grading));
  const TYPING = { no: 'Ask to type', asked: 'Stop asking', allowed: 'Stop typing' };

  async function showRejoinCode(): Promise<void> {
    const { code } = await api('GET', '/api/teach/workshops/{workshopId}/members/{memberId}/rejoin-code', { path });
    rejoin = code ? `Their rejoin code is \`${code}\`.` : 'They have an account, and rejoin by logging in.';
  }
</script>

<dialog aria-label="Watching {learner.name}" {onclose} {@attach (dialog) => dialog.showModal()}>
  <header class="row">
    <h2 class="grow">{learner.name}</h2>
    {#if sandbox}
      <span class="muted">{learner.minutesLeft} min left</span>
      <Action
        label={TYPING[sandbox.typing]}
        act={() =>
          api('PUT', '/api/teach/workshops/{workshopId}/members/{memberId}/typing', {
            path,
            body: { wanted: sandbox.typing === 'no' },
          })}
      />
      <Action
        label="Extend"
        look="quiet"
        act={() => api('POST', '/api/teach/workshops/{workshopId}/members/{memberId}/extend', { path })}
      />
      <Action
        label="Reset"
        look="quiet"
        confirm="Reset this sandbox?"
        act={() => api('POST', '/api/teach/workshops/{workshopId}/members/{memberId}/reset', { path })}
      >
        {learner.name} gets a fresh one, with no containers. Their files and progress stay.
      </Action>
    {/if}
    {#if learner.help}<Action
        label="Helped"
        look="quiet"
        act={() => api('DELETE', '/api/teach/workshops/{workshopId}/members/{memberId}/help', { path })}
      />{/if}
    <Action label="Rejoin code" look="quiet" act={showRejoinCode} />
    <Action
      label="Remove"
      look="quiet"
      confirm="Remove {learner.name}?"
      act={() => api('DELETE', '/api/teach/workshops/{workshopId}/members/{memberId}', { path })}
    >
      Their sandbox ends. To keep them from coming back under another name, close joining on the Invite tab.
    </Action>
    <button class="button quiet" aria-label="Stop watching" onclick={onclose}><X size={18} /></button>
  </header>
  <ConnectionNotice />
  {#if rejoin}<p class="notice banner good" role="alert"><span><CodeText text={rejoin} /></span></p>{/if}
  {#if trouble}<p class="notice banner"><span><CodeText text={trouble} /></span></p>{/if}
  {#if sandbox}
    <div class="panes">
      <section class="always-dark" aria-label="Their terminal">
        <div class="toolbar">
          <TabList
            label="Their terminals"
            idPrefix="watched"
            tabs={terminals.map((each) => ({ key: String(each), title: terminalTitle(each, sandbox.machines) }))}
            selected={String(number)}
            onselect={(key: string) => (chosen = Number(key))}
          />
          <span role="status">
            {{
              no: 'They can see that you are watching.',
              asked: 'Waiting for their consent…',
              allowed: 'You may type.',
            }[sandbox.typing]}
          </span>
        </div>
        {#each number === undefined ? [] : [number] as shown (sandbox.id + String(shown))}
          <div class="screen" role="tabpanel" id="watched-panel-{shown}" aria-labelledby="watched-tab-{shown}">
            <TerminalView
              bind:this={terminal}
              path={socketAddress('/api/teach/workshops/{workshopId}/members/{memberId}/terminals/{number}', {
                path: { ...path, number: shown },
              })}
              label="Their terminal"
              onlooker={{ mayType: sandbox.typing === 'allowed' }}
            />
          </div>
        {/each}
      </section>
      <section aria-label="Their engine">
        {#each machine ? [machine] : [] as shown (shown.name)}<EnginePanel
            owner={{ ...path, machine: shown.name }}
            map={(shown.number === 1 ? sandbox.view : shown.view)?.map}
            active
            onrun={(command: string) => terminal?.connected()?.run(command)}
            onport={() => undefined}
          />{/each}
      </section>
    </div>
  {:else}
    <Placeholder title={live.value ? 'They have no sandbox running' : 'Connecting'} busy={!live.value} />
  {/if}
</dialog>

<style>
  dialog[open] {
    display: flex;
    flex-direction: column;
    width: min(80rem, 96vw);
    max-width: none;
    height: 92dvh;
    max-height: none;
    padding: 0;
  }
  header {
    gap: 0.25rem 0.5rem;
    padding: 0.5rem 0.5rem 0.5rem 1rem;
    border-bottom: 1px solid var(--line);
  }
  h2 {
    font-size: 1.1rem;
  }
  .panes {
    display: grid;
    flex: 1;
    grid-template-rows: 3fr 2fr;
    min-height: 0;
  }
  section,
  .screen {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    overflow: hidden;
  }
  section {
    container-type: inline-size;
    background: var(--page);
  }
  .always-dark {
    background: var(--sunken);
    color: var(--text);
  }
  .screen {
    flex: 1;
  }
  [role='status'] {
    margin: 0 0.5rem 0 auto;
    color: var(--muted);
  }
</style>
